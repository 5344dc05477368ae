find_package(GTest REQUIRED)

# One program for each folder of lib/glyphcomb, linked to no more than it may use.
function(glyphcomb_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  target_include_directories(${name}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name}_tests PRIVATE GTest::gtest_main ${ARGN})
  target_compile_options(${name}_tests PRIVATE -O1 -UNDEBUG)
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

include(GoogleTest)
glyphcomb_tests(bezier glyphcomb::bezier)
add_subdirectory(cli)
