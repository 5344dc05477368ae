# The target test_fonts tells the tests and benchmarks where the fonts are that differ between Debian 12 and 13.
# tests/cli/harness.py looks in the same places.

# Debian's Python sees the packaged fontTools, whatever stands first on the PATH.
find_program(GLYPHCOMB_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
add_library(test_fonts INTERFACE)

set(inter_variable /usr/share/fonts/truetype/inter-vf/InterVariable.ttf)
if(NOT EXISTS ${inter_variable})
  set(inter_variable /usr/share/fonts/truetype/inter-vf/Inter.var.ttf)
endif()

set(cantarell_folder /usr/share/fonts/opentype/cantarell)
if(NOT EXISTS ${cantarell_folder}/Cantarell-Regular.otf)
  set(variable ${cantarell_folder}/Cantarell-VF.otf)
  set(script ${CMAKE_CURRENT_LIST_DIR}/static_cantarell.py)
  set(cantarell_folder ${PROJECT_BINARY_DIR}/tests/cantarell)
  set(instances Thin Regular Bold ExtraBold)
  list(TRANSFORM instances REPLACE ".+" "${cantarell_folder}/Cantarell-\\0.otf")
  add_custom_command(OUTPUT ${instances} DEPENDS ${script} ${variable} VERBATIM
    COMMAND ${GLYPHCOMB_TEST_PYTHON} -B ${script} ${variable} ${instances})
  add_custom_target(static_cantarell DEPENDS ${instances})
  add_dependencies(test_fonts static_cantarell)
endif()

target_compile_definitions(test_fonts INTERFACE
  GLYPHCOMB_CANTARELL_FOLDER="${cantarell_folder}" GLYPHCOMB_INTER_VARIABLE="${inter_variable}")
