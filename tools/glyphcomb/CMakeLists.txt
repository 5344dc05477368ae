find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# The subcommands are a library, so that the manual can be made from their options.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|parser|signals)\\.cpp$")
add_library(glyphcomb_commands STATIC ${sources})
target_include_directories(glyphcomb_commands INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(glyphcomb_commands PUBLIC glyphcomb::glyphcomb fmt::fmt)

add_executable(glyphcomb main.cpp parser.cpp signals.cpp)
target_link_libraries(glyphcomb PRIVATE glyphcomb_commands CLI11::CLI11 Threads::Threads)
if(GLYPHCOMB_INSTALL)
  install(TARGETS glyphcomb)
endif()
