//! The moves between chain partitions. Only legal ones are offered.

use itertools::Itertools;

use super::App;
use crate::formats::write;
use crate::session::View;
use crate::tui::keymap::{Action, Direction};
use crate::tui::overlay::{Command, Entry, Menu, MenuKind};
use crate::tui::text::{Speller, Text, faint, text};
use crate::tui::worker::{Answer, refuse};
use crate::{ChainPartition, Depolarization, Progress, Result, Vertex};

/// The most moves in one menu, and the most refusals explained below them.
const MOST_MOVES: usize = 60;
const MOST_REFUSALS: usize = 2;

fn spelled(partition: &ChainPartition) -> String {
    write::chains(partition.chains(), partition.poset().polarization().vertices())
}

/// Why two vertices cannot share a chain: for each, a generator that has it without the other.
pub fn refusal(partition: &ChainPartition, [a, b]: [Vertex; 2]) -> Text {
    let (poset, polarization) = (partition.poset(), partition.poset().polarization());
    let spell = Speller::vertices(polarization.vertices()).at_most(12);
    let witness = |with, without| match poset.separating_generator(with, without) {
        Some(index) => text![
            spell.product(polarization.generator(index)),
            " has ",
            spell.name(with),
            " without ",
            spell.name(without)
        ],
        None => text![spell.name(with), " is in no generator"],
    };
    text![witness(a, b), ", and ", witness(b, a), "."]
}

/// The menu of one kind of move.
fn moves(
    chosen: &Depolarization,
    action: Action,
    vertex: Vertex,
    progress: &Progress,
) -> Result<Menu> {
    let partition = chosen.partition();
    let spell = Speller::vertices(partition.poset().polarization().vertices()).at_most(12);
    let letter = |chain: usize| Speller::chains(chosen.variables()).name(chain as u32);
    let members = |chain: &[Vertex]| spell.names(chain.iter().copied(), " ");
    let shown = |chain: usize| text![letter(chain), "  ", members(partition.chain(chain))];
    let entry =
        |label: Text, partition: ChainPartition| Entry::new(label, Command::Partition(partition));
    let own = partition.place(vertex).chain;
    let mut menu = Menu::new("", MenuKind::Plain, []);
    match action {
        Action::Finer => {
            menu.title = "A finer partition: part one chain in two".into();
            for finer in partition.refinements().take(MOST_MOVES + 1) {
                let part = finer.chain(finer.chains().len() - 1);
                let from = partition.place(part[0]).chain;
                menu.entries.push(entry(
                    text![
                        letter(from),
                        "  ",
                        members(finer.chain(from)),
                        faint(" | "),
                        members(part)
                    ],
                    finer,
                ));
            }
        }
        Action::Coarser => {
            menu.title = "A coarser partition: join two chains".into();
            for [a, b] in partition.joinable().take(MOST_MOVES + 1) {
                menu.entries.push(entry(
                    text![shown(a), faint("  with  "), shown(b)],
                    partition.joined(a, b)?,
                ));
            }
        }
        _ => {
            let is_join = action == Action::Join;
            let moving = if is_join { partition.chain(own) } else { &[vertex] };
            menu.title = if is_join {
                format!("Join chain {} to", letter(own))
            } else {
                format!("Move {} to", spell.name(vertex))
            };
            for chain in (0..partition.chains().len()).filter(|&chain| chain != own) {
                progress.check()?;
                match partition.obstacle(chain, moving) {
                    None if menu.entries.len() > MOST_MOVES => break,
                    None if is_join => {
                        menu.entries.push(entry(shown(chain), partition.joined(own, chain)?));
                    }
                    None => menu
                        .entries
                        .push(entry(shown(chain), partition.moved(vertex, Some(chain))?)),
                    Some(pair) if menu.remarks.len() < MOST_REFUSALS => {
                        menu.remarks.push(text![
                            "Not ",
                            letter(chain),
                            ": ",
                            refusal(partition, pair)
                        ]);
                    }
                    Some(_) => {}
                }
            }
            if !is_join && partition.chain(own).len() > 1 {
                menu.entries
                    .push(entry("a chain of its own".into(), partition.moved(vertex, None)?));
            }
        }
    }
    if menu.entries.len() > MOST_MOVES {
        menu.remarks.push(faint("There are more; = lets you type any chains."));
    }
    if menu.entries.is_empty() {
        menu.intro.push(match action {
            Action::Finer => "None: every chain is a single vertex.".into(),
            Action::Coarser => {
                "None: no two chains can be joined, so this partition is maximal.".into()
            }
            _ => "No other chain can take it.".into(),
        });
    }
    Ok(menu)
}

impl App {
    pub(super) fn choose_partition(&mut self, partition: &ChainPartition) {
        self.change(|scene| scene.chains = spelled(partition));
    }

    /// The selected vertex, or else the first, which then becomes selected.
    fn vertex_to_move(&mut self) -> Answer<Vertex> {
        let first = self.depolarization()?.partition().chains().next().map(|chain| chain[0]);
        let Some(vertex) = self.selected()?.or(first) else {
            return refuse("There are no vertices.");
        };
        self.select(vertex).map(|()| vertex)
    }

    pub(super) fn offer_moves(&mut self, action: Action) -> Answer<()> {
        let input = (self.depolarization()?, action, self.vertex_to_move()?);
        let menu = self.worker.ask(input, |(chosen, action, vertex), progress| {
            Ok(moves(&chosen, action, vertex, progress)?)
        })?;
        self.offer((*menu).clone());
        Ok(())
    }

    pub(super) fn cycle_partition(&mut self, direction: Direction) -> Answer<()> {
        let neighbour = self.worker.ask(
            (self.depolarization()?, direction),
            |(chosen, direction), progress| {
                Ok(match direction {
                    Direction::Forward => chosen.partition().successor(progress)?,
                    Direction::Backward => chosen.partition().predecessor(progress)?,
                })
            },
        )?;
        match (&*neighbour, direction) {
            (Some(partition), _) => self.choose_partition(partition),
            (None, Direction::Forward) => {
                self.say("This is the last partition: every chain is a single vertex.");
            }
            (None, Direction::Backward) => self.say("This is the first partition."),
        }
        Ok(())
    }

    /// Cuts below the selected vertex, or above it if it is at the bottom.
    pub(super) fn split(&mut self) -> Answer<()> {
        let (vertex, chosen) = (self.vertex_to_move()?, self.depolarization()?);
        let place = chosen.partition().place(vertex);
        let Some(&above) =
            chosen.partition().chain(place.chain).get((place.level as usize - 1).max(1))
        else {
            return refuse("This chain is a single vertex.");
        };
        self.choose_partition(&chosen.partition().split_below(above)?);
        Ok(())
    }

    pub(super) fn pin(&mut self) -> Answer<()> {
        let chains = spelled(self.depolarization()?.partition());
        let unpins = chains == self.scene.pinned;
        self.change(|scene| scene.pinned = if unpins { String::new() } else { chains });
        self.set_view(if unpins { View::Chains } else { View::Comparison });
        Ok(())
    }

    /// Swaps the selected vertex with the next of its class, or the last with the one before.
    pub(super) fn swap_tie(&mut self) -> Answer<()> {
        let (vertex, chosen) = (self.vertex_to_move()?, self.depolarization()?);
        let poset = chosen.partition().poset();
        let mut classes =
            poset.classes().filter(|class| class.len() > 1).map(<[Vertex]>::to_vec).collect_vec();
        let Some(class) = classes.iter_mut().find(|class| class.contains(&vertex)) else {
            return refuse("No other vertex has the same set C, so there is no tie to break.");
        };
        let at =
            class.iter().position(|&member| member == vertex).unwrap_or(0).min(class.len() - 2);
        class.swap(at, at + 1);
        let order =
            write::chains([&classes.concat()[..]].into_iter(), poset.polarization().vertices());
        let fits = self.choice()?.refused.is_none();
        self.change(|scene| {
            scene.order = order;
            scene.chains.retain(|_| fits);
        });
        Ok(())
    }
}
