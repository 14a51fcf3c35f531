//! The blocks of a view as LaTeX.

use itertools::Itertools;

use super::text::{shortened, typeset};
use super::{figure, latex};
use crate::BigUint;
use crate::figures::Colouring;
use crate::figures::text::{Text, faint, rounded};
use crate::formats::notation::counted;
use crate::results::worker::Worker;
use crate::support::limits::grouped;
use crate::views::{Block, Grid, List, Pointed, Pointer, why_missing};

/// The rows of a list that fit under a caption, and the most of a list or table that is shown whole.
const ROWS: usize = 9;
const WHOLE: usize = 14;
const MOST_COLUMNS: usize = 25;
/// The characters of a paragraph, of a cell and of a typed text.
const PARAGRAPH: usize = 400;
const CELL: usize = 70;
const TYPED: usize = 200;

/// Some LaTeX, and about how many characters wide it would like to be.
pub struct Typeset {
    pub latex: String,
    pub width: usize,
}

pub struct Typesetter<'a> {
    pub worker: &'a Worker,
    pub colouring: &'a Colouring,
    /// It is given up once it has been found.
    pub pointer: Option<&'a Pointer>,
    /// Whether the list with the cursor has been set.
    pub is_past_cursor: bool,
}

/// A line below a table.
fn remark(words: &str) -> String {
    format!("\\par\n\\remark{{{}}}", latex::words(words))
}

fn length(text: &Text) -> usize {
    text.to_string().chars().count()
}

impl Typesetter<'_> {
    /// The blocks, one below the other.
    pub fn stack(&mut self, blocks: &[Block]) -> Typeset {
        let all = blocks.iter().map(|block| self.block(block)).collect_vec();
        Typeset {
            width: all.iter().map(|own| own.width).max().unwrap_or(0),
            latex: all.into_iter().map(|own| own.latex + "\\par\n").collect(),
        }
    }

    fn block(&mut self, block: &Block) -> Typeset {
        match block {
            Block::Text(text) | Block::Alert(text) => self.paragraph(text),
            Block::Missing(missing) => self.paragraph(&why_missing(missing)),
            Block::Table(grid) => {
                let mut table = self.grid(grid, WHOLE + 2, None);
                if grid.rows.len() > WHOLE + 2 || grid.columns() > MOST_COLUMNS {
                    let [rows, columns] =
                        [counted(grid.rows.len(), "row"), counted(grid.columns(), "column")];
                    table.latex += &remark(&format!("The start of {rows} and {columns}."));
                }
                table
            }
            Block::List(list) => self.list(list),
            Block::Figure(own) => match figure::size(own) {
                Some(size) => Typeset {
                    latex: format!(
                        "\\centerline{{\\narrowed{{{}}}}}",
                        figure::tikz(own, size, self.colouring)
                    ),
                    width: size.width as usize + 6,
                },
                None => self.paragraph(&faint("This picture is too large for a slide.")),
            },
            Block::Source(source) => {
                let typed = source.text[..source.text.floor_char_boundary(TYPED)].trim();
                Typeset {
                    latex: format!("{{\\ttfamily\\small {}\\par}}", latex::lines(typed)),
                    width: 24,
                }
            }
            Block::Columns(columns) => self.columns(columns),
        }
    }

    fn paragraph(&mut self, text: &Text) -> Typeset {
        let latex = typeset(&shortened(text, PARAGRAPH), self.colouring);
        let pointer =
            self.pointer.take_if(|own| own.column.is_empty() && own.is_in(&text.to_string()));
        let latex = if pointer.is_some() { format!("\\pointed{{{latex}}}") } else { latex };
        Typeset { latex, width: length(text).min(26) }
    }

    fn columns(&mut self, columns: &[Vec<Block>]) -> Typeset {
        const GAP: f64 = 0.03;
        let filled = columns.iter().filter(|blocks| !blocks.is_empty());
        let all = filled.map(|blocks| self.stack(blocks)).collect_vec();
        let weight = |own: &Typeset| own.width.clamp(12, 70);
        let (width, room) = (all.iter().map(weight).sum(), 1.0 - GAP * all.len() as f64);
        let column = |own: &Typeset| {
            format!(
                "\\stack{{{:.2}}}{{%\n{}}}",
                room * weight(own) as f64 / width as f64,
                own.latex
            )
        };
        Typeset {
            latex: format!(
                "\\hbox to\\linewidth{{\\hfil{}\\hfil}}",
                all.iter().map(column).join("\\hfil\n")
            ),
            width,
        }
    }

    /// The rows around the cursor, and a remark on those that are left out.
    fn list(&mut self, list: &List) -> Typeset {
        let is_short = list.len.as_ref().is_ok_and(|len| *len <= WHOLE.into());
        let height = if is_short { WHOLE } else { ROWS };
        let top = list.top(
            &list
                .row()
                .filter(|row| *row >= height.into())
                .map_or(BigUint::ZERO, |row| row - height / 2),
            height,
        );
        let has_cursor = !std::mem::replace(&mut self.is_past_cursor, true);
        let grid = match list.window(self.worker, &top, height) {
            Ok(grid) if grid.rows.is_empty() => return self.paragraph(&list.if_empty),
            Ok(grid) => grid,
            Err(missing) => return self.paragraph(&why_missing(&missing)),
        };
        let current =
            list.row().filter(|_| has_cursor).and_then(|row| (row - &top).try_into().ok());
        let mut table = self.grid(&grid, height, current);
        if let Some(len) = list.len.as_ref().ok().filter(|_| !is_short) {
            let count = |number: BigUint| {
                if number.bits() > 150 { rounded(&number) } else { grouped(number) }
            };
            let [from, to, len] = [&top + 1_u8, &top + grid.rows.len(), len.clone()].map(count);
            table.latex += &remark(&format!("Rows {from} to {to} of {len}."));
        }
        table
    }

    fn grid(&mut self, grid: &Grid, most_rows: usize, current: Option<usize>) -> Typeset {
        let pointed = self.pointer.and_then(|pointer| pointer.find(grid));
        self.pointer.take_if(|_| pointed.is_some());
        let pointed = pointed.or(current.map(|row| Pointed { row, column: None }));
        let mut widths = vec![0; grid.columns().clamp(1, MOST_COLUMNS)];
        let mut line = |row: Option<usize>, cells: &[Text]| {
            let cell = |(column, (text, width)): (usize, (&Text, &mut usize))| {
                let text = shortened(text, CELL);
                *width = length(&text).max(*width);
                let is_pointed = pointed.is_some_and(|own| {
                    row == Some(own.row) && own.column.is_none_or(|own| own == column)
                });
                format!(
                    "{}{{{}}}",
                    if is_pointed { "\\pointed" } else { "" },
                    typeset(&text, self.colouring)
                )
            };
            format!("  {} \\\\\n", cells.iter().zip(&mut widths).enumerate().map(cell).join(" & "))
        };
        let head = if grid.headings.is_empty() {
            String::new()
        } else {
            line(None, &grid.headings) + "  \\midrule\n"
        };
        let body = grid
            .rows
            .iter()
            .take(most_rows)
            .enumerate()
            .map(|(row, cells)| line(Some(row), cells))
            .join("");
        let sides = (0..widths.len())
            .map(|own| if grid.numeric.contains(&own) { 'r' } else { 'l' })
            .join("");
        Typeset {
            latex: format!(
                "\\narrowed{{\\begin{{tabular}}{{@{{}}{sides}@{{}}}}\n{head}{body}\\end{{tabular}}}}"
            ),
            width: widths.iter().map(|width| width + 2).sum(),
        }
    }
}
