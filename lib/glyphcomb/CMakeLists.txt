set(GLYPHCOMB_INCLUDE_ROOT ${PROJECT_SOURCE_DIR}/lib)

# One library a folder, so that a dependency in the wrong direction fails to link. Every source below the folder is
# compiled; every header outside detail/ is public.
function(glyphcomb_library name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${name}/*.hpp)
  if(NOT name STREQUAL "bezier")  # Its public templates include its detail/ headers.
    list(FILTER headers EXCLUDE REGEX "/detail/")
  endif()
  add_library(glyphcomb_${name} STATIC ${sources})
  add_library(glyphcomb::${name} ALIAS glyphcomb_${name})
  target_sources(glyphcomb_${name} PUBLIC FILE_SET HEADERS BASE_DIRS ${GLYPHCOMB_INCLUDE_ROOT} FILES ${headers})
  target_compile_features(glyphcomb_${name} PUBLIC cxx_std_20)
  target_link_libraries(glyphcomb_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  set_target_properties(glyphcomb_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(glyphcomb_${name} PRIVATE -fno-semantic-interposition)
endfunction()

glyphcomb_library(bezier)
if(GLYPHCOMB_BEZIER_ONLY)
  return()
endif()

set(glyphcomb_finding REQUIRED)
include(../package/dependencies.cmake)
find_package(nlohmann_json REQUIRED)
set(json $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)  # It is all headers.

glyphcomb_library(core PUBLIC glyphcomb::bezier PRIVATE fmt::fmt TBB::tbb)
target_compile_definitions(glyphcomb_core PRIVATE GLYPHCOMB_VERSION="${PROJECT_VERSION}")
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  target_compile_definitions(glyphcomb_core PRIVATE GLYPHCOMB_PLAIN_THREADS)
endif()
glyphcomb_library(outline PUBLIC glyphcomb::bezier glyphcomb::core PRIVATE fmt::fmt)
glyphcomb_library(variation PUBLIC glyphcomb::outline PRIVATE fmt::fmt)
glyphcomb_library(font PUBLIC glyphcomb::outline PRIVATE fmt::fmt PkgConfig::glyphcomb_reading ZLIB::ZLIB)
glyphcomb_library(region PUBLIC glyphcomb::outline)
glyphcomb_library(norms PUBLIC glyphcomb::outline
  PRIVATE glyphcomb::region glyphcomb::variation PkgConfig::glyphcomb_characters)
glyphcomb_library(fit PUBLIC glyphcomb::outline)
# Vectors of lanes never cross the library's boundary, so it does not matter how they would be passed.
target_compile_options(glyphcomb_fit PRIVATE -Wno-psabi)
glyphcomb_library(stroke PUBLIC glyphcomb::region PRIVATE glyphcomb::fit fmt::fmt)
glyphcomb_library(formats PUBLIC glyphcomb::variation
  PRIVATE glyphcomb::stroke fmt::fmt ${json} LibXml2::LibXml2 ZLIB::ZLIB PkgConfig::glyphcomb_sources)
glyphcomb_library(input PUBLIC glyphcomb::font glyphcomb::formats PRIVATE fmt::fmt)
glyphcomb_library(analysis PUBLIC glyphcomb::norms PRIVATE glyphcomb::region fmt::fmt)
glyphcomb_library(sfnt PUBLIC glyphcomb::font
  PRIVATE glyphcomb::region fmt::fmt PkgConfig::glyphcomb_reading PkgConfig::glyphcomb_writing ZLIB::ZLIB)
if(TARGET PkgConfig::glyphcomb_hinting)
  target_link_libraries(glyphcomb_sfnt PRIVATE PkgConfig::glyphcomb_hinting)
  target_compile_definitions(glyphcomb_sfnt PRIVATE GLYPHCOMB_HAS_TTFAUTOHINT)
endif()
glyphcomb_library(convert PUBLIC glyphcomb::fit glyphcomb::sfnt glyphcomb::stroke
  PRIVATE glyphcomb::font glyphcomb::formats glyphcomb::norms fmt::fmt)
glyphcomb_library(check PUBLIC glyphcomb::norms PRIVATE glyphcomb::region glyphcomb::variation fmt::fmt)
glyphcomb_library(findings PUBLIC glyphcomb::check PRIVATE fmt::fmt ${json} tomlplusplus::tomlplusplus)
glyphcomb_library(repair PUBLIC glyphcomb::check glyphcomb::variation PRIVATE glyphcomb::region fmt::fmt)
glyphcomb_library(diff PUBLIC glyphcomb::outline PRIVATE glyphcomb::norms glyphcomb::region fmt::fmt)
glyphcomb_library(page PUBLIC glyphcomb::outline PRIVATE glyphcomb::font fmt::fmt PkgConfig::glyphcomb_drawing ZLIB::ZLIB)
glyphcomb_library(proof PUBLIC glyphcomb::analysis glyphcomb::check glyphcomb::diff glyphcomb::page
  PRIVATE glyphcomb::font glyphcomb::region glyphcomb::repair fmt::fmt PkgConfig::glyphcomb_digest)
glyphcomb_library(fix PUBLIC glyphcomb::repair glyphcomb::proof
  PRIVATE glyphcomb::convert glyphcomb::formats fmt::fmt)

add_library(glyphcomb_all INTERFACE)
add_library(glyphcomb::glyphcomb ALIAS glyphcomb_all)
target_sources(glyphcomb_all INTERFACE FILE_SET HEADERS BASE_DIRS ${GLYPHCOMB_INCLUDE_ROOT} FILES glyphcomb.hpp names.hpp)
target_link_libraries(glyphcomb_all INTERFACE
  glyphcomb::convert glyphcomb::findings glyphcomb::fix glyphcomb::input glyphcomb::proof)
set_target_properties(glyphcomb_all PROPERTIES EXPORT_NAME glyphcomb)
