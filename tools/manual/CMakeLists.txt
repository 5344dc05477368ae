# The man page and the shell completions, made from the command's own options.
if(NOT GLYPHCOMB_INSTALL OR CMAKE_CROSSCOMPILING)
  return()
endif()
add_executable(glyphcomb_manual main.cpp man_page.cpp completions.cpp)
target_link_libraries(glyphcomb_manual PRIVATE glyphcomb_commands)
set_target_properties(glyphcomb_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(files glyphcomb.1 glyphcomb.bash _glyphcomb glyphcomb.fish)
add_custom_command(OUTPUT ${files} COMMAND glyphcomb_manual DEPENDS glyphcomb_manual)
add_custom_target(glyphcomb_manual_files ALL DEPENDS ${files})

set(made ${CMAKE_CURRENT_BINARY_DIR})
install(FILES ${made}/glyphcomb.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/glyphcomb.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME glyphcomb)
install(FILES ${made}/glyphcomb.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
# Debian's zsh looks in site-functions only under /usr/local, and the .deb goes to /usr.
install(FILES ${made}/_glyphcomb DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES ${made}/_glyphcomb DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
