#include "glyphcomb/formats/designspace/detail/designspace_document.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/detail/xml_tags.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

std::string attribute_text(const XmlElement& element, std::string_view name) {
  return std::string(element.attribute(name).value_or(""));
}

std::vector<const XmlElement*> children_named(const XmlElement& parent, std::string_view name) {
  std::vector<const XmlElement*> found;
  for (const XmlElement& child : parent.children) {
    if (child.name == name) found.push_back(&child);
  }
  return found;
}

/// The `name` elements within the `group` elements of `parent`.
std::vector<const XmlElement*> members_of(const XmlElement& parent, std::string_view group, std::string_view name) {
  std::vector<const XmlElement*> found;
  for (const XmlElement* const list : children_named(parent, group))
    std::ranges::copy(children_named(*list, name), std::back_inserter(found));
  return found;
}

std::filesystem::path source_path(const XmlElement& source) {
  std::string name = attribute_text(source, "filename");
  std::ranges::replace(name, '\\', '/');
  const std::filesystem::path path = std::filesystem::path(name).lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

class DesignspaceParser {
 public:
  explicit DesignspaceParser(const InputFile& file) : file_(file.name()), root_(parse_xml(file)) {}

  DesignspaceDocument parse() {
    if (root_.name != "designspace")
      throw fail(root_, fmt::format("the root element is <{}>, not <designspace>", root_.name));
    result_.format = root_.attribute("format").value_or("3");
    if (parse_number(result_.format).value_or(6) >= 6)
      throw fail(root_, fmt::format("its format is '{}'; 3 to 5 are read", result_.format));
    for (const XmlElement* const axis : members_of(root_, "axes", "axis")) read_axis(*axis);
    if (result_.axes.empty()) infer_axes();
    read_sources();
    read_instances();
    for (const XmlElement* const rule : members_of(root_, "rules", "rule")) read_rule(*rule);
    for (const XmlElement* const axes : children_named(root_, "axes")) {
      for (const XmlElement* const mapping : members_of(*axes, "mappings", "mapping")) read_mapping(*mapping);
    }
    for (const XmlElement* const dictionary : members_of(root_, "lib", "dict")) {
      for (Property& entry : property_of(file_, *dictionary).items) result_.lib[entry.key] = entry;
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] InputError fail(const XmlElement& element, std::string_view cause) const {
    return error_at(file_, element, cause);
  }

  [[nodiscard]] double number_of(const XmlElement& element, std::string_view name, std::string_view text) const {
    const auto value = parse_number(trimmed(text));
    if (!value || std::abs(*value) > limits::coordinate)
      throw fail(element, fmt::format("{}=\"{}\" is no number up to {:g}", name, text, limits::coordinate));
    return *value;
  }

  [[nodiscard]] std::optional<double> optional_number(const XmlElement& element, std::string_view name) const {
    const auto text = element.attribute(name);
    return text ? std::optional(number_of(element, name, *text)) : std::nullopt;
  }

  [[nodiscard]] double number(const XmlElement& element, std::string_view name) const {
    if (const auto value = optional_number(element, name)) return *value;
    throw fail(element, fmt::format("<{}> has no {}", element.name, name));
  }

  [[nodiscard]] std::size_t axis_of(const XmlElement& element) const {
    const auto axis = std::ranges::find(result_.axes, attribute_text(element, "name"), &Axis::name);
    if (axis == result_.axes.end())
      throw fail(element, fmt::format("there is no axis '{}'", attribute_text(element, "name")));
    return static_cast<std::size_t>(axis - result_.axes.begin());
  }

  void read_axis(const XmlElement& element) {
    Axis axis{std::string(trimmed(attribute_text(element, "tag"))), attribute_text(element, "name"), 0,
              number(element, "default")};
    if (axis.name.empty() || axis.tag.empty()) throw fail(element, "an axis needs a name and a tag");
    if (std::ranges::count(result_.axes, axis.name, &Axis::name) +
            std::ranges::count(result_.axes, axis.tag, &Axis::tag) >
        0)
      throw fail(element, "another axis has the same name or tag");
    for (const std::string_view value : split_list(element.attribute("values").value_or(""), " "))
      axis.values.push_back(number_of(element, "values", value));
    axis.minimum = axis.values.empty() ? number(element, "minimum") : std::ranges::min(axis.values);
    axis.maximum = axis.values.empty() ? number(element, "maximum") : std::ranges::max(axis.values);
    if (axis.default_value < axis.minimum || axis.default_value > axis.maximum)
      throw fail(element, "the default lies outside the axis");
    for (const XmlElement* const point : children_named(element, "map"))
      axis.map.push_back({number(*point, "input"), number(*point, "output")});
    std::ranges::stable_sort(axis.map, {}, &AxisMapPoint::user);
    if (axis.values.empty() && !std::ranges::is_sorted(axis.map, {}, &AxisMapPoint::design))
      throw fail(element, "the outputs of its map do not rise with the inputs");
    result_.axes.push_back(std::move(axis));
    require_within(result_.axes.size(), limits::axes, "axes", file_);
  }

  /// Format 3 may leave its axes to be told from the sources. The default is then the source that lends its font info.
  void infer_axes() {
    const std::map<std::string, std::string> tags{
        {"weight", "wght"}, {"width", "wdth"}, {"slant", "slnt"}, {"optical", "opsz"}, {"italic", "ital"}};
    for (const XmlElement* const source : members_of(root_, "sources", "source")) {
      for (const XmlElement* const dimension : members_of(*source, "location", "dimension")) {
        const std::string name = attribute_text(*dimension, "name");
        const double value = number(*dimension, "xvalue");
        if (std::ranges::count(result_.axes, name, &Axis::name) == 0)
          result_.axes.push_back(
              {tags.contains(ascii_lowercase(name)) ? tags.at(ascii_lowercase(name)) : name.substr(0, 4), name, value,
               value, value});
        require_within(result_.axes.size(), limits::axes, "axes", file_);
        Axis& axis = result_.axes[axis_of(*dimension)];
        axis.minimum = std::min(axis.minimum, value);
        axis.maximum = std::max(axis.maximum, value);
        if (!children_named(*source, "info").empty()) axis.default_value = value;
      }
    }
  }

  [[nodiscard]] Location default_location() const {
    Location location;
    for (const Axis& axis : result_.axes) location.push_back(axis.default_value);
    return location;
  }

  /// Axes that `dimensions` do not name stay as they are in `location`.
  [[nodiscard]] Location located(const std::vector<const XmlElement*>& dimensions, Location location) const {
    for (const XmlElement* const dimension : dimensions) {
      const std::size_t index = axis_of(*dimension);
      const Axis& axis = result_.axes[index];
      const auto user = optional_number(*dimension, "uservalue");
      const double design = user ? 0 : number(*dimension, "xvalue");
      // Where a map is flat, several values of the user share one of the designer.
      location[index] = user                                            ? *user
                        : design == to_design(axis, axis.default_value) ? axis.default_value
                                                                        : to_user(axis, design);
    }
    return location;
  }

  void read_sources() {
    std::map<std::pair<Location, std::vector<double>>, long> lines;  // By space, and place within it.
    for (const XmlElement* const element : members_of(root_, "sources", "source")) {
      const std::filesystem::path relative = source_path(*element);
      if (relative.empty()) throw fail(*element, "the source has no filename");
      const Location location = located(members_of(*element, "location", "dimension"), default_location());
      const auto [same, is_new] = lines.try_emplace(
          {default_beside(result_.axes, location), normalised(result_.axes, location)}, element->line);
      if (!is_new) throw fail(*element, fmt::format("the source on line {} has the same location", same->second));
      result_.sources.push_back({relative, (std::filesystem::path(file_).parent_path() / relative),
                                 attribute_text(*element, "layer"), attribute_text(*element, "name"),
                                 attribute_text(*element, "familyname"), attribute_text(*element, "stylename"),
                                 location, element->line});
      require_within(result_.sources.size(), limits::masters, "masters", file_);
    }
    const auto found = std::ranges::find(result_.sources, default_location(), &DesignspaceSource::location);
    if (found == result_.sources.end()) {
      SourceInfo described;
      described.axes = result_.axes;
      const auto lists = children_named(root_, "sources");
      throw fail(lists.empty() ? root_ : *lists.front(),
                 fmt::format("there is no default source: none lies at {}", described.describe(default_location())));
    }
    result_.default_source = static_cast<std::size_t>(found - result_.sources.begin());
  }

  /// The labels of the location's values, without those that may be left out. A value without one is given in figures.
  [[nodiscard]] std::string style_from_labels(const Location& location) const {
    const auto axes = members_of(root_, "axes", "axis");
    std::string style;
    for (std::size_t i = 0; i < std::min(axes.size(), location.size()); ++i) {
      const auto labels = members_of(*axes[i], "labels", "label");
      const auto label = std::ranges::find_if(
          labels, [&](const XmlElement* one) { return optional_number(*one, "uservalue") == location[i]; });
      if (label == labels.end() && location[i] != result_.axes[i].default_value)
        style += fmt::format(" {}{:g}", result_.axes[i].tag, location[i]);
      if (label != labels.end() && (*label)->attribute("elidable") != "true")
        style += " " + attribute_text(**label, "name");
    }
    return style.empty() ? "Regular" : style.substr(1);
  }

  void read_instances() {
    const auto elements = members_of(root_, "instances", "instance");
    const auto labels = members_of(root_, "labels", "label");
    require_within(std::max(elements.size(), labels.size()), limits::named_instances, "named instances", file_);
    for (const XmlElement* const element : elements) {
      const XmlElement* placed = element;
      for (const XmlElement* const label : labels) {
        if (label->attribute("name") == element->attribute("location")) placed = label;
      }
      if (placed == element && element->attribute("location"))
        throw fail(*element, fmt::format("there is no label '{}'", attribute_text(*element, "location")));
      const auto dimensions = members_of(*placed, "location", "dimension");
      NamedInstance instance{"", located(dimensions, default_location()), attribute_text(*element, "familyname"),
                             attribute_text(*element, "stylename"), attribute_text(*element, "postscriptfontname")};
      instance.name = !instance.style.empty() ? instance.style : attribute_text(*placed, "name");
      if (instance.name.empty()) instance.name = style_from_labels(instance.location);
      bool usable = std::ranges::all_of(dimensions, [&](const XmlElement* one) {
        return !one->attribute("yvalue") || optional_number(*one, "yvalue") == optional_number(*one, "xvalue");
      });
      for (std::size_t i = 0; i < result_.axes.size(); ++i)
        usable = usable && result_.axes[i].minimum <= instance.location[i] &&
                 instance.location[i] <= result_.axes[i].maximum;
      // The same style in another family of the document needs that family's name.
      if (std::ranges::count(result_.instances, instance.name, &NamedInstance::name) > 0)
        instance.name = trimmed(instance.family + " " + instance.name);
      if (usable) {
        result_.instances.push_back(std::move(instance));
      } else {
        result_.unusable_instances.push_back(instance.name);
      }
    }
  }

  void read_rule(const XmlElement& element) {
    const auto condition_of = [&](const XmlElement& set) {
      Condition condition;
      for (const XmlElement* const range : children_named(set, "condition"))
        condition.push_back({axis_of(*range), optional_number(*range, "minimum"), optional_number(*range, "maximum")});
      return condition;
    };
    Rule& rule = result_.rules.emplace_back(Rule{attribute_text(element, "name")});
    if (Condition loose = condition_of(element); !loose.empty()) rule.conditions.push_back(std::move(loose));
    for (const XmlElement* const set : children_named(element, "conditionset"))
      rule.conditions.push_back(condition_of(*set));
    for (const XmlElement* const pair : children_named(element, "sub"))
      rule.substitutions.emplace_back(attribute_text(*pair, "name"), attribute_text(*pair, "with"));
  }

  void read_mapping(const XmlElement& element) {
    const Location input = located(members_of(element, "input", "dimension"), default_location());
    result_.mappings.push_back({input, located(members_of(element, "output", "dimension"), input)});
    require_within(result_.mappings.size(), limits::masters, "mappings", file_);
  }

  std::string file_;
  XmlElement root_;
  DesignspaceDocument result_;
};

}  // namespace

DesignspaceDocument parse_designspace(const InputFile& file) { return DesignspaceParser(file).parse(); }

std::string with_source_paths(const InputFile& file, std::span<const std::filesystem::path> paths) {
  const EditableText source(file);
  const XmlElement root = parse_xml(file);
  const XmlSpan spans = xml_spans(source.text());
  std::vector<TextEdit> edits;
  std::size_t next = 0;
  for (const XmlElement* const list : children_named(root, "sources")) {
    for (const XmlElement* const element : children_named(*list, "source")) {
      if (next == paths.size() || source_path(*element) == paths[next++]) continue;
      const auto in_root = static_cast<std::size_t>(list - root.children.data());
      if (spans.children.size() != root.children.size() ||
          spans.children[in_root].children.size() != list->children.size())
        throw error_at(file.name(), *element,
                       "it is spelled in a way that cannot be edited, such as with entities for elements");
      const std::string_view name = attribute_span(
          source.text(), spans.children[in_root].children[static_cast<std::size_t>(element - list->children.data())],
          "filename");
      const auto begin = static_cast<std::size_t>(name.data() - source.text().data());
      std::string written;
      for (const char32_t c : decode_utf8(paths[next - 1].string()))  // Right in any encoding, and within either quote.
        written += c < ' ' || c > '~' || std::u32string_view(U"<>&'\"").find(c) != std::u32string_view::npos
                       ? fmt::format("&#{};", std::uint32_t{c})
                       : std::string(1, static_cast<char>(c));
      if (name.data() != nullptr) edits.push_back({begin, begin + name.size(), std::move(written)});
    }
  }
  return source.encoded(edited(source.text(), std::move(edits)));
}

}  // namespace glyphcomb::detail
