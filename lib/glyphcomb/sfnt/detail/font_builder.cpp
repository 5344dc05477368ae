#include "glyphcomb/sfnt/detail/font_builder.hpp"

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/glyph_index.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/sfnt/detail/autohint.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/instance.hpp"
#include "glyphcomb/sfnt/detail/item_variations.hpp"
#include "glyphcomb/sfnt/detail/kern_feature.hpp"
#include "glyphcomb/sfnt/detail/layout_table.hpp"
#include "glyphcomb/sfnt/detail/new_font.hpp"
#include "glyphcomb/sfnt/detail/point_references.hpp"
#include "glyphcomb/sfnt/detail/private_dict.hpp"
#include "glyphcomb/sfnt/detail/style_linking.hpp"
#include "glyphcomb/sfnt/detail/subset.hpp"
#include "glyphcomb/sfnt/detail/woff_metadata.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<TableView> tables_and_blocks(const Font* font, const WebFontBlocks& blocks) {
  if (font == nullptr) return {};
  std::vector<TableView> tables = table_directory(font->sfnt_bytes(), font->info().face);
  if (!blocks.metadata.empty()) tables.push_back({woff_metadata, blocks.metadata});
  if (!blocks.private_data.empty()) tables.push_back({woff_private_data, blocks.private_data});
  return tables;
}

}  // namespace

const Font* FontBuilder::opentype_font(const GlyphSource& source) {
  const auto* const font = as_font(source);
  return font != nullptr && !font->sfnt_bytes().empty() ? font : nullptr;
}

FontBuilder::FontBuilder(const GlyphSource& source, const Selection& selection, const FontPlan& plan)
    : source_(source),
      font_(opentype_font(source)),
      plan_(plan),
      info_(source.info()),
      stated_(info_),
      blocks_(font_ == nullptr ? WebFontBlocks{} : web_font_blocks(font_->file().bytes())),
      account_(tables_and_blocks(font_, blocks_), plan.redraws) {
  choose_glyphs(selection);
  if (!plan.redraws) return;
  hints_.emplace(source, account_, plan.outlines, plan.keeps_points);
  if (plan.outlines == FontOutlines::cff && !plan.varies) choose_private_dicts();
}

/// Those of a CFF or CFF2 source. Only a CID-keyed font can keep several.
void FontBuilder::choose_private_dicts() {
  const auto* const font = as_font(source_);
  PrivateDicts all = font == nullptr ? PrivateDicts{} : FontHints::private_dicts(*font);
  if (all.dicts.empty()) return;
  constexpr std::size_t most_subfonts = 256;
  privates_ =
      private_dicts_for(all, glyphs_, info_.outlines != OutlineFormat::cid_cff || all.dicts.size() > most_subfonts);
  hints_->set_private_dicts(std::move(all), privates_.dicts);
  if (info_.outlines == OutlineFormat::cff2) std::ranges::for_each(privates_.dicts, round_private_dict);
}

void FontBuilder::choose_glyphs(const Selection& selection) {
  if (font_ == nullptr) {
    if (info_.family.empty()) info_.family = (std::filesystem::path(info_.file) / "").parent_path().stem().string();
    if (info_.style.empty()) info_.style = "Regular";
    choose_exported_glyphs(selection);
    return;
  }
  if (blocks_.damaged) account_.apply({}, {{}, {}, {"the web font's metadata or private block, which is damaged"}});
  if (plan_.instance) account_.apply({FontChange::variations}, instance_of(*font_, account_.tables()));
  if (selection.glyphs.size() == info_.glyph_count) {
    glyphs_.assign(selection.glyphs.begin(), selection.glyphs.end());
    return;
  }
  Subset subset = subset_of(*font_, account_, selection, plan_.outlines);
  outlines_intact_ = subset.outlines_intact;
  account_.apply({FontChange::glyph_ids}, std::move(subset.renewal));
  for (const std::size_t id : subset.glyphs) glyphs_.emplace_back(glyph_id(id));
  subset_characters_ = std::move(subset.characters);
}

void FontBuilder::choose_exported_glyphs(const Selection& selection) {
  std::set<std::string> skipped;
  if (const Property* const names = stated_.take("public.skipExportGlyphs", Property::Kind::list)) {
    for (const Property& name : names->items) skipped.insert(name.text);
  }
  const auto exported = [&](GlyphId id) { return skipped.empty() || !skipped.contains(source_.glyph_name(id)); };
  if (!selection.glyphs.empty() && std::ranges::none_of(selection.glyphs, exported))
    throw UsageError(info_.file + ": all selected glyphs are in public.skipExportGlyphs, and so are not for a font");
  const auto missing_glyph = source_.find(".notdef");
  glyphs_.push_back(missing_glyph && exported(*missing_glyph) ? missing_glyph : std::nullopt);
  for (const GlyphId id : selection.glyphs) {
    if (id != missing_glyph && exported(id)) glyphs_.emplace_back(id);
  }
  if (glyphs_.size() > 0xFFFF) throw InputError("it has more than the 65,535 glyphs that a font can hold");
}

bool FontBuilder::has_pictures() const {
  return std::ranges::any_of(std::array{"COLR", "SVG ", "sbix"},
                             [&](const char* tag) { return account_.tables().contains(tag); });
}

Glyph FontBuilder::old_glyph(std::size_t index) const {
  try {
    return index < glyphs_.size() && glyphs_[index] ? source_.glyph(*glyphs_[index]) : Glyph{};
  } catch (const InputError&) {
    return {};  // It was reported when its outline was wanted.
  }
}

CharacterMap FontBuilder::new_character_map(std::span<const CompiledGlyph> glyphs) {
  CharacterMap map;
  std::map<GlyphId, std::size_t> new_ids;
  for (std::size_t i = 1; i < glyphs.size(); ++i) {
    new_ids[*glyphs_[i]] = i;
    for (const char32_t code : glyphs[i].unicodes) map.unicode.try_emplace(code, i);
  }
  const auto new_id = [&](std::optional<GlyphId> id) {
    return id && new_ids.contains(*id) ? std::optional(new_ids[*id]) : std::nullopt;
  };
  // A source of the user's own may tell its characters only through `find`.
  const bool ask_source = map.unicode.empty() && info_.outlines == OutlineFormat::unspecified;
  for (char32_t code = 0; ask_source && code <= 0x10FFFF; ++code) {
    if (const auto glyph = new_id(source_.find(code))) map.unicode[code] = *glyph;
  }
  const Property* const selectors = stated_.take("public.unicodeVariationSequences", Property::Kind::dictionary);
  if (selectors == nullptr) return map;
  for (const Property& selector : selectors->items) {
    for (const Property& sequence : selector.items) {
      const auto selector_code = parse_code_point(selector.key);
      const auto base = parse_code_point(sequence.key);
      if (!selector_code || !base) throw InputError("public.unicodeVariationSequences has a key that is no code point");
      const auto glyph = new_id(source_.find(sequence.text));
      const bool usual = map.unicode.contains(*base) && map.unicode[*base] == glyph;
      if (glyph) map.sequences[*selector_code][*base] = usual ? std::nullopt : glyph;
    }
  }
  return map;
}

std::vector<Ligature> FontBuilder::spelled_names(const CharacterMap& characters) const {
  const std::set<GlyphId> wanted(plan_.spelled.begin(), plan_.spelled.end());
  std::vector<Ligature> ligatures;
  for (std::size_t i = 0; i < glyphs_.size(); ++i) {
    if (!glyphs_[i] || !wanted.contains(*glyphs_[i])) continue;
    Ligature ligature{{}, i};
    const std::u32string name = decode_utf8(source_.glyph_name(*glyphs_[i]));
    for (const char32_t letter : name) {
      if (characters.unicode.contains(letter)) ligature.letters.push_back(characters.unicode.at(letter));
    }
    if (ligature.letters.size() == name.size()) ligatures.push_back(std::move(ligature));
  }
  return ligatures;
}

void FontBuilder::give_production_names(std::span<CompiledGlyph> glyphs) {
  const Property* const stated = stated_.take("public.postscriptNames", Property::Kind::dictionary);
  if (stated == nullptr) return;
  std::map<std::string_view, std::string_view> names;
  for (const Property& name : stated->items) names[name.key] = name.text;
  for (CompiledGlyph& glyph : glyphs) {
    if (const auto found = names.find(glyph.name); found != names.end() && !found->second.empty())
      glyph.name = found->second;
  }
}

std::vector<VerticalMetric> FontBuilder::vertical_metrics(std::span<const CompiledGlyph> glyphs) const {
  const Tables& tables = account_.tables();
  if (!tables.contains("vhea") || (font_ != nullptr && !tables.contains("vmtx"))) return {};
  if (plan_.instance && font_ != nullptr) return vertical_metrics_at(*font_, glyphs_);
  if (font_ != nullptr) {
    return stored_vertical_metrics(tables, glyphs.size(), [&](std::size_t index) {
      const Glyph glyph = old_glyph(index);
      const Box box = info_.outlines == OutlineFormat::glyf ? control_box(glyph.contours) : tight_box(glyph.contours);
      return box.empty() ? 0 : box.max.y;
    });
  }
  const double usual_origin = parsed<Os2Table>(tables.at("OS/2")).sTypoAscender;
  std::vector<VerticalMetric> metrics;
  for (const CompiledGlyph& glyph : glyphs)
    metrics.push_back(
        {Uint16(glyph.vertical_advance.value_or(0)), short_value(glyph.vertical_origin.value_or(usual_origin))});
  return metrics;
}

Renewal FontBuilder::layout_without_point_numbers() const {
  Renewal renewal{picked(account_.tables(), {"GPOS", "GDEF", "BASE"})};
  remove_point_references(renewal.written, [&](std::size_t index, std::size_t point) {
    for (const Contour& contour : old_glyph(index).contours) {
      if (point < contour.points.size()) return contour.points[point].position.x;
      point -= contour.points.size();
    }
    return 0.0;
  });
  return renewal;
}

void FontBuilder::forget_point_numbers() {
  Renewal renewal = layout_without_point_numbers();
  if (hints_->keeps_programs())
    renewal.written.merge(picked(account_.tables(), {"cvt ", "fpgm", "prep", "gasp", "TTFA"}));
  account_.apply({FontChange::points}, std::move(renewal));
}

void FontBuilder::move_kerning_to_gpos() {
  if (!account_.tables().contains("kern")) return account_.apply({FontChange::to_cff});
  const CharacterMap characters =
      subset_characters_ ? *subset_characters_ : read_character_map(font_->sfnt_bytes(), info_.face);
  account_.apply({FontChange::to_cff}, kerning_as_feature(account_.tables(), glyphs_.size(), characters.unicode));
}

CffHeading FontBuilder::cff_heading() {
  const Tables& tables = account_.tables();
  const NameTable names = about_table("name", [&] { return NameTable(table_of(tables, "name")); });
  CffHeading heading{postscript_characters(names.text(name_id::postscript_name)),
                     {{}, info_.character_collection},
                     info_.has_glyph_names};
  if (heading.font_name.empty()) heading.font_name = postscript_characters(info_.postscript_name);
  if (heading.font_name.empty()) heading.font_name = "Untitled";
  Properties& entries = heading.stated.entries;
  if (const std::string_view old = account_.in_source("CFF "); !old.empty()) {
    heading.stated = read_cff_info(old);
  } else {
    const auto take = [&](std::string_view key, Property::Kind kind) {
      if (const Property* const value = stated_.take(key, kind)) entries[std::string(key)] = *value;
    };
    constexpr std::array kinds{Property::Kind::text, Property::Kind::number, Property::Kind::boolean,
                               Property::Kind::list};
    for (const auto& entry : font_info_entries) take(entry.ufo_key, kinds.at(static_cast<std::size_t>(entry.kind)));
    for (const auto& entry : private_entries) take(entry.ufo_key, kinds.at(static_cast<std::size_t>(entry.kind)));
    take("openTypeOS2Type", Property::Kind::list);
    const bool postscript = font_ == nullptr && !info_.is_design_source && !info_.version.empty();
    const double revision = parsed<HeadTable>(table_of(tables, "head")).fontRevision / fixed_one;
    entries[std::string(postscript_version_key)] =
        Property::of_text(postscript ? info_.version : rounded_text(revision, 3));
    entries["familyName"] = Property::of_text(info_.family);
    entries.try_emplace("postscriptFullName", Property::of_text(names.text(name_id::full_name)));
    entries["italicAngle"] = Property::of_number(info_.italic_angle);
  }
  // Printers cache glyphs by this number, so it may not stand for a font with fewer of them.
  if (glyphs_.size() < info_.glyph_count && !info_.is_design_source) entries.erase("postscriptUniqueID");
  for (std::size_t i = 0; heading.stated.collection && i < glyphs_.size(); ++i)
    heading.cids.push_back(i == 0 ? 0 : number_in_made_up_name(source_.glyph_name(*glyphs_[i])).value_or(0));
  if (std::set(heading.cids.begin(), heading.cids.end()).size() < heading.cids.size()) {  // Not every glyph has a CID.
    heading.cids.clear();
    heading.stated.collection.reset();
  }
  if (privates_.dicts.size() > 1 && !heading.stated.collection) heading.stated.collection = {"Adobe", "Identity"};
  heading.privates = privates_;
  if (privates_.dicts.empty())
    heading.privates = {{private_operands(entries)}, std::vector<std::size_t>(glyphs_.size())};
  std::optional<CffOperands> measured;
  for (CffOperands& dict : heading.privates.dicts) {
    complete_private_dict(dict, [&]() -> const CffOperands& {
      if (!measured) measured = plan_.measure_zones();
      return *measured;
    });
  }
  return heading;
}

/// CFF2 has no phantom points, so the variations of its metrics need tables of their own.
void FontBuilder::write_variations(std::span<const CompiledGlyph> glyphs, Renewal& renewal) const {
  const std::size_t axis_count = info_.axes.size();
  if (plan_.outlines == FontOutlines::truetype) {
    std::vector<const PackedTuples*> tuples;
    for (const CompiledGlyph& glyph : glyphs) tuples.push_back(glyph.variations ? &glyph.variations->tuples : nullptr);
    renewal.written["gvar"] = gvar_table(tuples, axis_count);
    return;
  }
  renewal.absorbed["gvar"] = "its deltas are in CFF2";
  std::vector<MetricVariations> metrics;
  for (const CompiledGlyph& glyph : glyphs)
    metrics.push_back(glyph.variations ? glyph.variations->metrics : MetricVariations{});
  if (!account_.tables().contains("HVAR")) renewal.written["HVAR"] = hvar_table(metrics, axis_count);
  if (account_.tables().contains("vmtx") && info_.outlines == OutlineFormat::glyf)
    renewal.written["VVAR"] = vvar_table(metrics, axis_count);
}

void FontBuilder::write_outlines(std::span<const CompiledGlyph> glyphs, std::span<const VerticalMetric> vertical) {
  Renewal renewal{picked(account_.tables(), {"head", "hhea", "vhea", "maxp", "OS/2", "post"})};
  Tables& tables = renewal.written;
  if (plan_.varies) write_variations(glyphs, renewal);
  if (plan_.outlines == FontOutlines::cff && plan_.varies) {
    too_long_ =
        write_cff2_outlines(tables, glyphs, varying_zones_, info_.axes.size());  // Its glyph names stay in `post`.
  } else if (plan_.outlines == FontOutlines::cff) {
    write_cff_outlines(tables, glyphs, cff_heading());
    remove_glyph_names(tables);
  } else {
    write_truetype_outlines(tables, glyphs, hints_->keeps_programs());
    if (info_.has_glyph_names && (font_ == nullptr || (info_.outlines != OutlineFormat::glyf && !plan_.varies)))
      write_glyph_names(tables, glyphs);
    if (!tables.contains("post")) remove_glyph_names(tables);
    constexpr unsigned smooth_without_grid_fitting = 0x000A;
    if (!plan_.keeps_points && !account_.tables().contains("fpgm") && !account_.tables().contains("gasp"))
      put16(tables["gasp"], 1, 1, 0xFFFF, smooth_without_grid_fitting);
  }
  edit<HeadTable>(tables, "head", [&](HeadTable& head) {
    if (font_ == nullptr) return;
    const unsigned outdated =
        hints_->keeps_programs() ? 0 : HeadTable::instructions_depend_on_size | HeadTable::instructions_alter_advances;
    head.flags = (head.flags & ~outdated) | HeadTable::bearing_at_x_min;
  });
  write_horizontal_metrics(tables, glyphs);
  if (plan_.instance || font_ == nullptr) write_average_width(tables, glyphs);
  if (!vertical.empty()) write_vertical_metrics(tables, glyphs, vertical, plan_.outlines);
  if (!vertical.empty()) renewal.absorbed["VORG"] = "beside TrueType outlines, vmtx gives the vertical origins";
  if (vertical.empty() &&
      std::ranges::any_of(glyphs, [](const CompiledGlyph& glyph) { return glyph.vertical_advance.has_value(); }))
    renewal.losses.emplace_back("vertical advances, for fontinfo.plist has no openTypeVhea keys");
  account_.apply({FontChange::outlines}, std::move(renewal));
}

void FontBuilder::replace_outlines(std::vector<CompiledGlyph> glyphs) {
  if (glyphs.size() != glyphs_.size()) throw UsageError("a font needs one outline for each of its glyphs");
  if (font_ == nullptr) {
    const CharacterMap characters = new_character_map(glyphs);
    give_production_names(glyphs);
    Renewal fresh = new_font_tables(info_, stated_, glyphs, characters, plan_.outlines);
    if (std::vector<Ligature> ligatures = spelled_names(characters); !ligatures.empty()) {
      const auto length = [](const Ligature& ligature) { return ligature.letters.size(); };
      edit<Os2Table>(fresh.written, "OS/2",
                     [&](Os2Table& os2) { os2.usMaxContext = length(std::ranges::max(ligatures, {}, length)); });
      fresh.written["GSUB"] = ligature_table(std::move(ligatures));
    }
    if (info_.character_collection && characters.unicode.empty())
      fresh.losses.emplace_back("the characters, which a CID-keyed font leaves to a separate CMap file");
    account_.apply({}, std::move(fresh));
  }
  if (const auto lost = hints_->loss(); lost && !plan_.autohints) account_.apply({}, {{}, {}, {*lost}});
  const std::vector<VerticalMetric> vertical = vertical_metrics(glyphs);
  if (font_ != nullptr && !plan_.keeps_points) forget_point_numbers();
  if (font_ != nullptr && plan_.outlines == FontOutlines::cff) move_kerning_to_gpos();
  write_outlines(glyphs, vertical);
}

void FontBuilder::patch_outlines(const std::map<GlyphId, GlyphPatch>& patches) {
  if (patches.empty()) return;
  if (std::ranges::any_of(patches, [](const auto& entry) { return entry.second.is_renumbered; })) {
    Renewal renewal = layout_without_point_numbers();
    // The font's own hinting programs serve the glyphs that have not changed.
    renewal.written.merge(picked(account_.tables(), {"cvt ", "fpgm", "prep", "gasp", "TTFA"}));
    account_.apply({FontChange::points}, std::move(renewal));
  }
  account_.apply({FontChange::outlines}, patched_outlines(account_.tables(), source_, patches));
}

std::vector<std::string> FontBuilder::layout_lost() const {
  std::vector<std::string> lost;
  for (const auto& [tag, system] : {std::pair{"Silf", "Graphite"}, {"morx", "AAT"}, {"mort", "AAT"}}) {
    if (account_.tables().contains(tag)) return {};
    if (!account_.in_source(tag).empty() && std::ranges::count(lost, system) == 0) lost.emplace_back(system);
  }
  const std::string_view gsub = account_.in_source("GSUB");
  if (lost.empty() || gsub.empty()) return lost;
  if (about_table("GSUB", [&] { return LayoutTable(gsub).lookup_count(); }) > 0) lost.clear();
  return lost;
}

FontBuilder::Outcome FontBuilder::write(Sink& sink) {
  // Where all glyphs are blank `glyf` is empty, which sanitisers refuse.
  if (account_.tables().contains("loca") && table_of(account_.tables(), "glyf").empty())
    account_.apply({}, {{{"glyf", std::string(2, '\0')}}});
  if (plan_.autohints) account_.apply({}, autohinted(account_.tables()));
  if (plan_.container == FontContainer::sfnt) {
    account_.apply({FontChange::to_sfnt});
  } else if (std::string metadata = stated_woff_metadata(stated_); !metadata.empty()) {
    account_.apply({}, {{{std::string(woff_metadata), std::move(metadata)}}});
  }
  if (plan_.container != FontContainer::sfnt && font_ == nullptr) {
    blocks_.major_version = Uint16(stated_.number("woffMajorVersion").value_or(blocks_.major_version));
    blocks_.minor_version = Uint16(stated_.number("woffMinorVersion").value_or(blocks_.minor_version));
  }
  Outcome outcome{account_.fates(), account_.losses(), layout_lost(), too_long_};
  if (info_.is_design_source) {
    for (std::string& keys : stated_.left_over()) outcome.losses.push_back(std::move(keys));
  }
  Tables tables = std::move(account_).release();
  const auto take_block = [&](std::string_view name) {
    const auto block = tables.extract(std::string(name));
    return block ? block.mapped() : "";
  };
  const WebFontBlocks blocks{take_block(woff_metadata), take_block(woff_private_data), blocks_.major_version,
                             blocks_.minor_version};
  if (plan_.container == FontContainer::sfnt) {
    write_sfnt(sink, tables);
  } else {
    sink.write(plan_.container == FontContainer::woff ? woff_bytes(tables, blocks)
                                                      : woff2_bytes(std::move(tables), blocks));
  }
  return outcome;
}

}  // namespace glyphcomb::detail
