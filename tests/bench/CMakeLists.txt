find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Geom REQUIRED IMPORTED_TARGET 2geom)

add_executable(curve_bench curve_bench.cpp)
target_link_libraries(curve_bench PRIVATE glyphcomb::font benchmark::benchmark PkgConfig::Geom test_fonts)

pkg_check_modules(HarfBuzz REQUIRED IMPORTED_TARGET harfbuzz)
add_executable(load_bench load_bench.cpp)
target_link_libraries(load_bench PRIVATE glyphcomb::font PkgConfig::HarfBuzz)

add_custom_target(benchmarks DEPENDS curve_bench load_bench)
