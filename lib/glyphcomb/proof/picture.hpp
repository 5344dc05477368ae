// The options of pictures, under the path by which programs include them with the proofs.
#pragma once

#include "glyphcomb/page/picture.hpp"
