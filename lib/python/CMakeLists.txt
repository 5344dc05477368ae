# The Python package, put together in python/ of the build folder. backend/ makes a wheel of that.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/glyphcomb)
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python3_add_library(glyphcomb_python MODULE WITH_SOABI ${sources})
target_link_libraries(glyphcomb_python PRIVATE glyphcomb::glyphcomb pybind11::headers fmt::fmt Threads::Threads)
target_compile_options(glyphcomb_python PRIVATE -O2)  # It is only glue, which -O3 makes no faster.
# Another module may hold another version of the library.
target_link_options(glyphcomb_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(glyphcomb_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/glyphcomb
  glyphcomb/*.py glyphcomb/*.pyi glyphcomb/py.typed)
foreach(file IN LISTS files)
  configure_file(glyphcomb/${file} ${package}/${file} COPYONLY)
endforeach()
