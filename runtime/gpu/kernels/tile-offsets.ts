const DEPTHS = "struct Depths { left: vec4i, right: vec4i }";

/** WGSL that turns the states of a tile into offsets. */
export const NESTED_OFFSETS = `
${DEPTHS}

// The offsets of four states of the levels [first, end), whose sizes and strides begin at these words.
fn offsetsOf(states: vec4i, first: i32, end: i32, sizes: i32, strides: i32) -> vec4i {
  var rest = states;
  var offsets = vec4(0);
  var level = end - 1;
  if (level >= first) {
    loop {
      let size = table[sizes + level];
      let outer = rest / size;
      offsets += (rest - outer * size) * table[strides + level];
      rest = outer;
      level--;
      continuing { break if level < first; }
    }
  }
  return offsets;
}

// The offsets of four depths in a pair of blocks, whose summed strides begin at these words.
fn depthsOf(states: vec4i, summed: i32, left: i32, right: i32) -> Depths {
  var rest = states;
  var depths = Depths();
  var level = summed - 1;
  loop {
    let size = table[left + summed + level] * table[right + summed + level];
    let outer = rest / size;
    depths.left += (rest - outer * size) * table[left + level];
    depths.right += (rest - outer * size) * table[right + level];
    rest = outer;
    level--;
    continuing { break if level < 0; }
  }
  return depths;
}`;

/** The same where the batch, the rows, the columns and the depth are one level each at most, so that nothing is divided. */
export const FLAT_OFFSETS = `
${DEPTHS}

fn offsetsOf(states: vec4i, first: i32, end: i32, sizes: i32, strides: i32) -> vec4i {
  return states * select(0, table[strides + first], end > first);
}

fn depthsOf(states: vec4i, summed: i32, left: i32, right: i32) -> Depths {
  return Depths(states * table[left], states * table[right]);
}`;
