// The whole curve library. It needs the standard library alone.
#pragma once

#include "glyphcomb/bezier/affine.hpp"
#include "glyphcomb/bezier/comb.hpp"
#include "glyphcomb/bezier/composite.hpp"
#include "glyphcomb/bezier/conics.hpp"
#include "glyphcomb/bezier/explicit.hpp"
#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/bezier/intersection.hpp"
#include "glyphcomb/bezier/moments.hpp"
#include "glyphcomb/bezier/nurbs.hpp"
#include "glyphcomb/bezier/segment.hpp"
#include "glyphcomb/bezier/surface.hpp"
