cmake_minimum_required(VERSION 3.23)
project(glyphcomb VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Analyse, inspect and convert font and vector outlines")

option(GLYPHCOMB_BEZIER_ONLY "Build only glyphcomb::bezier, which needs no third-party package" OFF)
option(GLYPHCOMB_COMMAND "Build the command" ${PROJECT_IS_TOP_LEVEL})
option(GLYPHCOMB_HINTING "Use libttfautohint for --hint, if it is there" ON)
option(GLYPHCOMB_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(GLYPHCOMB_TESTS "Build the tests, which need GoogleTest and the command" OFF)
option(GLYPHCOMB_BENCHMARKS "Build the benchmarks, which need Google Benchmark and lib2geom" OFF)
option(GLYPHCOMB_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
include(GNUInstallDirs)

# No fused multiply-add, so that every processor gives the same bytes; no errno or traps, so that loops vectorise.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra -Wpedantic -Wshadow -Wconversion
  -Wno-sign-conversion -Wno-missing-field-initializers $<$<BOOL:${GLYPHCOMB_WERROR}>:-Werror>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 gives these inside std::string and fmt for plain, correct use.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow)
endif()

add_subdirectory(lib/glyphcomb)
if(GLYPHCOMB_COMMAND AND NOT GLYPHCOMB_BEZIER_ONLY)
  add_subdirectory(tools/glyphcomb)
  add_subdirectory(tools/manual)
  if(GLYPHCOMB_TESTS OR GLYPHCOMB_BENCHMARKS)
    include(tests/support/fonts.cmake)
  endif()
  if(GLYPHCOMB_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(GLYPHCOMB_BENCHMARKS)
    add_subdirectory(tests/bench)
  endif()
endif()
if(GLYPHCOMB_INSTALL)
  include(lib/package/install.cmake)
endif()
