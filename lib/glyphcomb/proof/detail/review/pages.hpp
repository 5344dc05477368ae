// The kinds of page that are about the font as a whole.
#pragma once

#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {

[[nodiscard]] Page cover_page(const Document& document);
[[nodiscard]] Page legend_page(const Document& document);

inline constexpr std::size_t cards_on_a_page = 12;
[[nodiscard]] std::string findings_page_name(std::size_t index);
[[nodiscard]] Page findings_page(const Document& document, std::size_t index);
/// "3 warnings", "2 errors, 1 warning" or "41 tidy".
[[nodiscard]] std::string count_text(const Cause& cause, const CheckResult& result);

[[nodiscard]] std::size_t contact_page_count(const Document& document);
[[nodiscard]] Page contact_page(const Document& document, std::size_t index);

}  // namespace glyphcomb::detail
