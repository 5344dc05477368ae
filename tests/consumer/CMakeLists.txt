# A user's project, which tests/cli/test_install.py builds against the installed package and against a git URL.
cmake_minimum_required(VERSION 3.23)
project(consumer CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(glyphcomb GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(glyphcomb)
else()
  find_package(glyphcomb 1.0 REQUIRED ${COMPONENTS})
endif()

add_executable(curve_length curve_length.cpp)
target_link_libraries(curve_length PRIVATE glyphcomb::bezier)
if(TARGET glyphcomb::glyphcomb)
  add_executable(three_jobs three_jobs.cpp)
  target_link_libraries(three_jobs PRIVATE glyphcomb::glyphcomb)
endif()
