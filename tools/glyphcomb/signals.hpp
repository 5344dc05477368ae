// What the command does on signals.
#pragma once

namespace glyphcomb::cli {

/// Makes Ctrl-C and its like remove unfinished outputs and say so, and a closed pipe or a file-size limit fail the
/// write with a reason. Call it before any other thread starts.
void handle_signals();

}  // namespace glyphcomb::cli
