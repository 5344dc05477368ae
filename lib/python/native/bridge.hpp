// What the parts of the extension share: values that cross between Python and C++, and running long work.
//
// The extension is thin. It checks what could harm the library, and the Python package gives it its shape.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "glyphcomb/glyphcomb.hpp"
#include "interpreter_lock.hpp"

namespace glyphcomb::python {

namespace py = pybind11;

using Pair = std::pair<double, double>;
using Contours = std::vector<Contour>;

/// Throws `UsageError` for a NaN, and for a number beyond `limits::coordinate`.
double in_range(double value);
[[nodiscard]] inline Point point_of(Pair pair) { return {in_range(pair.first), in_range(pair.second)}; }
[[nodiscard]] inline Pair pair_of(Point point) { return {point.x, point.y}; }
[[nodiscard]] inline Pair pair_of(Vec2 vector) { return {vector.x, vector.y}; }
[[nodiscard]] inline std::optional<std::array<double, 4>> sides_of(const Box& box) {
  return box.empty() ? std::nullopt : std::optional(std::array{box.min.x, box.min.y, box.max.x, box.max.y});
}
/// A curve that is one point has none.
[[nodiscard]] inline std::optional<double> value_of(Curvature curvature) {
  return curvature.kind == Curvature::Kind::undefined ? std::nullopt : std::optional(curvature.value);
}
/// Fonts and file names can hold bytes that are no UTF-8, which become U+FFFD.
[[nodiscard]] py::str text_of(std::string_view bytes);

[[nodiscard]] py::dict continuity_of(const Continuity& join);
[[nodiscard]] std::string_view name_of(Intersection::Kind kind);
/// For each tooth: its base, its tip and the curvature.
[[nodiscard]] std::vector<std::tuple<Pair, Pair, std::optional<double>>> teeth_of(const Comb<Point>& comb);
/// Throws `UsageError` for more teeth than a picture could show.
[[nodiscard]] std::size_t checked_steps(std::size_t steps);

/// Keyword arguments. One that is missing or `None` leaves its target as it is.
class Keywords {
 public:
  explicit Keywords(py::dict values) : values_(std::move(values)) {}

  /// Throws `TypeError` or `UsageError`, with the keyword.
  template <class Target>
  void take(const char* name, Target& target) const {
    const py::object value = find(name);
    if (value.is_none()) return;
    try {
      read(value, target);
    } catch (const py::cast_error&) {
      throw py::type_error(std::string(name) + " cannot be " + py::repr(value).cast<std::string>());
    } catch (const UsageError& error) {
      throw UsageError(std::string(name) + ": " + error.what());
    }
  }

  template <class Value>
  [[nodiscard]] Value get(const char* name, Value fallback = {}) const {
    take(name, fallback);
    return fallback;
  }

  /// For a keyword that cannot be `None`.
  template <class Value>
  [[nodiscard]] Value required(const char* name) const {
    if (find(name).is_none()) throw py::type_error(std::string(name) + " cannot be None");
    return get<Value>(name);
  }

 private:
  [[nodiscard]] py::object find(const char* name) const {
    PyObject* const value = PyDict_GetItemString(values_.ptr(), name);
    return py::reinterpret_borrow<py::object>(value == nullptr ? Py_None : value);
  }

  template <class Value>
  static void read(const py::object& value, Value& target) {
    if constexpr (std::is_enum_v<Value>) {
      target = parse_name<Value>(value.cast<std::string>());
    } else {
      target = value.cast<Value>();
    }
  }
  template <class Value>
  static void read(const py::object& value, std::optional<Value>& target) {
    read(value, target.emplace());
  }
  template <class Value>
  static void read(const py::object& values, std::set<Value>& target) {
    for (const py::object& value : values.cast<std::vector<py::object>>()) {
      Value one{};
      read(value, one);
      target.insert(one);
    }
  }
  static void read(const py::object& value, double& target) { target = in_range(value.cast<double>()); }
  static void read(const py::object& value, std::filesystem::path& target) { target = value.cast<std::string>(); }
  /// A number of units, or a text such as "0.001em".
  static void read(const py::object& value, Distance& target);
  /// It may be negative, as an offset is.
  static void read(const py::object& value, std::optional<Distance>& target);

  py::dict values_;
};

/// Runs `work`, which must not touch Python, without the interpreter lock. Ctrl-C stops it, and what it warns of
/// becomes Python's warnings. A glyph that fails is an exception, or with `keep_going` one more warning.
void run_long(const std::function<void(const Observer&)>& work, bool keep_going = false);

[[nodiscard]] GlyphQuery query_of(const Keywords& keywords);
[[nodiscard]] ConvertOptions convert_options_of(const Keywords& keywords);
[[nodiscard]] ContinuityTolerance continuity_tolerance_of(const Keywords& keywords);

void add_outlines(py::module_& module);
void add_curves(py::module_& module);
void add_sources(py::module_& module);
void add_jobs(py::module_& module);

}  // namespace glyphcomb::python
