find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(glyphcomb ${sources})
target_link_libraries(glyphcomb PRIVATE glyphcomb::analysis glyphcomb::convert glyphcomb::findings glyphcomb::input glyphcomb::proof CLI11::CLI11 fmt::fmt)
