// Pages as plain data, which can be examined before they are painted. Units are points, and y runs down.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// 0xRRGGBB.
enum class Colour : std::uint32_t {};

class PagePath {
 public:
  enum class Verb : std::uint8_t { move, line, cubic, close };

  PagePath& move_to(Point point);
  PagePath& line_to(Point point);
  PagePath& close();
  PagePath& add_line(Point from, Point to) { return move_to(from).line_to(to); }
  /// Leaves out the corners that lie within `tolerance` of the line without them.
  PagePath& add_thinned_polyline(std::span<const Point> corners, double tolerance);
  /// A line of no length, which a stroke paints as a disc, in a fraction of the bytes of a circle.
  PagePath& add_dot(Point centre) { return add_line(centre, centre); }
  PagePath& add_polyline(std::span<const Point> corners);
  PagePath& add_box(const Box& box);
  PagePath& add_circle(Point centre, double radius);
  /// Continues the current subpath.
  PagePath& add_segment(const Segment& segment);
  PagePath& add_contours(std::span<const Contour> contours, const Affine& to_page);

  [[nodiscard]] PagePath moved(Vec2 step) const;
  /// The same within `frame`, filled or stroked. What lies outside is simplified and drawn in to near the frame, for a
  /// magnified view would otherwise hold the whole glyph, at coordinates that Cairo cannot store.
  [[nodiscard]] PagePath cropped(const Box& frame) const;

  [[nodiscard]] bool empty() const { return verbs_.empty(); }
  [[nodiscard]] const std::vector<Verb>& verbs() const { return verbs_; }
  /// One for each move and line, three for each cubic.
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

 private:
  std::vector<Verb> verbs_;
  std::vector<Point> points_;
};

/// With round caps and joins.
struct Stroke {
  Colour colour{};
  double width = 0.5;
  double dash = 0;  ///< The length of dashes and gaps; 0 for a solid line.
};

struct Shape {
  PagePath path;
  std::optional<Colour> fill;  ///< By the non-zero rule, beneath the stroke.
  std::optional<Stroke> stroke;
};

struct TextStyle {
  double size = 7;
  Colour colour{};
  bool bold = false;

  friend bool operator==(const TextStyle&, const TextStyle&) = default;
};

struct Label {
  struct SetGlyph {
    std::uint32_t id;
    Point origin;
  };

  std::string text;  ///< Valid UTF-8.
  TextStyle style;
  std::vector<SetGlyph> glyphs;  ///< Of the label font.
  Box box;                       ///< Its advance, from the descenders to the ascenders.
};

struct Stamp;

/// The places at which a stamp's origin goes.
struct Imprints {
  std::shared_ptr<const Stamp> stamp;
  std::vector<Point> places;
};

/// Shapes are painted in order, and the labels over them. Stamps lie over all panels of the page, and are not clipped.
struct Panel {
  std::string name;
  Box frame;
  bool clips = false;  ///< Only a magnified view needs to: all else is laid out to fit.
  std::vector<Shape> shapes;
  std::vector<Label> labels;
  std::vector<Imprints> imprints;
};

/// A drawing that a PDF holds once, however often it is used: a mark, or the key at the foot of the pages.
struct Stamp {
  /// Its name is of letters and digits, and no other stamp has it. Its frame holds all its ink. It has no imprints.
  Panel drawing;
};

struct PageLink {
  Box area;
  std::string target;  ///< The name of a page.
};

struct Page {
  Vec2 size;
  std::string name;      ///< Letters and digits, unique in the document; empty where nothing refers to the page.
  std::string section;   ///< The top-level bookmark that the page falls under.
  std::string bookmark;  ///< Its own bookmark within the section, if any.
  std::vector<Panel> panels;
  std::vector<PageLink> links;
};

/// Takes finished pages, in order.
using PageSink = std::function<void(const Page&)>;

}  // namespace glyphcomb::detail
