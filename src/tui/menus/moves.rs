//! The moves between chain partitions. Only legal ones are offered.

use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, text};
use crate::results::worker::{Outcome, small};
use crate::tui::keys::Action;
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::views::Pipeline;
use crate::views::refusal;
use crate::{ChainPartition, Depolarization, Progress, Result, Vertex};

/// The most moves in one menu, and the most refusals explained below them.
const MOST_MOVES: usize = 60;
const MOST_REFUSALS: usize = 2;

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
        menu.remarks.push(faint("There are more; C e lets you type any chains."));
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

small!(Menu);

/// The menu of the moves of one kind, for a vertex or its chain.
pub fn menu(results: &Pipeline, action: Action, vertex: Vertex) -> Outcome<Menu> {
    let input = (results.depolarization()?, action, vertex);
    let menu = results.ask(input, |(chosen, action, vertex), progress| {
        Ok(moves(&chosen, action, vertex, progress)?)
    });
    menu.map(|menu| (*menu).clone())
}
