find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Geom REQUIRED IMPORTED_TARGET 2geom)

add_executable(curve_bench curve_bench.cpp)
target_link_libraries(curve_bench PRIVATE glyphcomb::font benchmark::benchmark PkgConfig::Geom test_fonts)

pkg_check_modules(HarfBuzz REQUIRED IMPORTED_TARGET harfbuzz)
add_executable(load_bench load_bench.cpp)
target_link_libraries(load_bench PRIVATE glyphcomb::font PkgConfig::HarfBuzz)

# Cargo takes kurbo from Debian's package, and works on a copy so that it leaves no lock file among the sources.
set(kurbo_folder ${CMAKE_CURRENT_BINARY_DIR}/kurbo)
set(kurbo_library ${kurbo_folder}/target/release/libkurbo_peer.a)
add_custom_command(OUTPUT ${kurbo_library} DEPENDS kurbo/Cargo.toml kurbo/src/lib.rs VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/kurbo ${kurbo_folder}
  COMMAND cargo build --quiet --release --offline --manifest-path ${kurbo_folder}/Cargo.toml
    --config "source.crates-io.replace-with='debian'" --config "source.debian.directory='/usr/share/cargo/registry'")
add_executable(kurbo_bench kurbo_bench.cpp ${kurbo_library})
target_link_libraries(kurbo_bench PRIVATE glyphcomb::font glyphcomb::stroke ${kurbo_library} test_fonts)

add_custom_target(benchmarks DEPENDS curve_bench kurbo_bench load_bench)
