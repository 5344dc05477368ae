// Prints the length of y = x² from 0 to 1.

#include <glyphcomb/bezier/segment.hpp>
#include <iostream>

int main() { std::cout << length(glyphcomb::Segment({0, 0}, {0.5, 0}, {1, 1})).value << '\n'; }
