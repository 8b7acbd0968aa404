//! A rectangle of text, from which two-dimensional output is put together.

/// Text at columns and heights. Height 0 is the baseline.
#[derive(Default)]
pub(super) struct Block {
    pub pieces: Vec<(usize, isize, String)>,
    pub width: usize,
    pub top: isize,
    pub bottom: isize,
}

impl Block {
    pub fn text(text: &str) -> Block {
        Block {
            pieces: vec![(0, 0, text.to_owned())],
            width: text.chars().count(),
            ..Block::default()
        }
    }

    pub fn place(&mut self, block: Block, column: usize, height: isize) {
        self.pieces
            .extend(block.pieces.into_iter().map(|(x, y, text)| (x + column, y + height, text)));
        self.width = self.width.max(column + block.width);
        self.top = self.top.max(block.top + height);
        self.bottom = self.bottom.min(block.bottom + height);
    }

    pub fn push(&mut self, block: Block) {
        self.place(block, self.width, 0);
    }

    pub fn write(mut self, out: &mut String) {
        self.pieces.sort_by_key(|&(column, height, _)| (-height, column));
        let mut pieces = self.pieces.iter().peekable();
        for height in (self.bottom..=self.top).rev() {
            let (start, mut reached) = (out.len(), 0);
            while let Some((column, _, text)) = pieces.next_if(|piece| piece.1 == height) {
                out.extend(std::iter::repeat_n(' ', column.saturating_sub(reached)));
                out.push_str(text);
                reached = column + text.chars().count();
            }
            out.truncate(start + out[start..].trim_end().len());
            out.push('\n');
        }
    }
}
