# cmake --install and cpack. The command and its manual add their own files.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/glyphcomb)

install(TARGETS glyphcomb_bezier EXPORT glyphcombBezierTargets FILE_SET HEADERS)
install(EXPORT glyphcombBezierTargets NAMESPACE glyphcomb:: DESTINATION ${package_folder})
write_basic_package_version_file(glyphcombConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/glyphcombConfig.cmake ${PROJECT_BINARY_DIR}/glyphcombConfigVersion.cmake
  DESTINATION ${package_folder})

# Each library was defined after those that it uses, so the reverse is the order to link them in.
get_directory_property(libraries DIRECTORY lib/glyphcomb BUILDSYSTEM_TARGETS)
list(REVERSE libraries)
set(link_flags ${libraries})
list(REMOVE_ITEM link_flags glyphcomb_all)
list(TRANSFORM link_flags PREPEND -l)
list(JOIN link_flags " " link_flags)
set(required_modules "")
if(NOT GLYPHCOMB_BEZIER_ONLY)
  list(REMOVE_ITEM libraries glyphcomb_bezier)
  install(TARGETS ${libraries} EXPORT glyphcombTargets FILE_SET HEADERS)
  install(EXPORT glyphcombTargets NAMESPACE glyphcomb:: DESTINATION ${package_folder})
  install(FILES ${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake DESTINATION ${package_folder})
  set(required_modules fmt tbb tomlplusplus libxml-2.0 zlib)
  foreach(job characters reading sources writing drawing digest)
    get_directory_property(modules DIRECTORY lib/glyphcomb DEFINITION glyphcomb_${job}_modules)
    list(APPEND required_modules ${modules})
  endforeach()
  get_directory_property(imported DIRECTORY lib/glyphcomb IMPORTED_TARGETS)
  if(PkgConfig::glyphcomb_hinting IN_LIST imported)
    list(APPEND required_modules ttfautohint)
  endif()
  list(JOIN required_modules " " required_modules)
  string(REPLACE ">=" " >= " required_modules "${required_modules}")  # A .pc file needs the spaces.
endif()
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/glyphcomb.pc.in glyphcomb.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/glyphcomb.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The glyphcomb project" CACHE STRING "The maintainer named in the .deb")
  set(CPACK_PACKAGE_DESCRIPTION "Measures glyph outlines, finds their faults, draws inspection PDFs, and converts
curves and fonts within an error bound. This package holds the command and the
C++20 libraries.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
  # Only programs that link the libraries need these.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pkg-config, libfreetype-dev, libharfbuzz-dev, libfribidi-dev, libwoff-dev, \
libbrotli-dev, libcairo2-dev, libfontconfig-dev, libfmt-dev, libtbb-dev, libtomlplusplus-dev, libmd-dev, libxml2-dev, \
libicu-dev, libzip-dev, libqpdf-dev, libttfautohint-dev, zlib1g-dev")
  include(CPack)
endif()
