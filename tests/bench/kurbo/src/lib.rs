//! kurbo's operations for kurbo_bench.cpp. Each runs over all cases, so that kurbo is inlined into its loop as
//! glyphcomb is into its own.

use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveExtrema, ParamCurveNearest, Point};

/// As `CurveCase` in curve_cases.hpp.
#[repr(C)]
pub struct Case {
    curve: [[f64; 2]; 4],
    crossing: [[f64; 2]; 4],
    t: f64,
    target: [f64; 2],
}

fn cubic(points: &[[f64; 2]; 4]) -> CubicBez {
    let [a, b, c, d] = points.map(|[x, y]| Point::new(x, y));
    CubicBez::new(a, b, c, d)
}

fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}

/// Defines a C function that fills `results` with one value for each of `count` cases.
macro_rules! for_all_cases {
    ($name:ident, $result:ty, $operation:expr) => {
        #[no_mangle]
        pub unsafe extern "C" fn $name(cases: *const Case, count: usize, results: *mut $result) {
            let results = std::slice::from_raw_parts_mut(results, count);
            for (case, result) in std::slice::from_raw_parts(cases, count).iter().zip(results) {
                *result = $operation(case);
            }
        }
    };
}

for_all_cases!(kurbo_evaluate, [f64; 2], |case: &Case| pair(cubic(&case.curve).eval(case.t)));
for_all_cases!(kurbo_halve, [[f64; 2]; 8], |case: &Case| {
    let (a, b) = cubic(&case.curve).subdivide();
    [a.p0, a.p1, a.p2, a.p3, b.p0, b.p1, b.p2, b.p3].map(pair)
});
for_all_cases!(kurbo_length, f64, |case: &Case| cubic(&case.curve).arclen(1e-6));
for_all_cases!(kurbo_bounds, [f64; 4], |case: &Case| {
    let bounds = cubic(&case.crossing).bounding_box();
    [bounds.x0, bounds.y0, bounds.x1, bounds.y1]
});
for_all_cases!(kurbo_nearest, f64, |case: &Case| {
    cubic(&case.curve).nearest(Point::new(case.target[0], case.target[1]), 1e-6).0
});
