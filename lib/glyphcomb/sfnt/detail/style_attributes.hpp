// The STAT table, which names the values on a family's axes.
#pragma once

#include <functional>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

struct StyleAttributes {
  struct DesignAxis {
    std::string tag;  ///< Without trailing spaces.
    unsigned ordering = 0;
  };
  /// Where a name holds on one axis. Only format 2 has a range beyond its nominal value.
  struct Place {
    std::size_t axis = 0;
    double nominal = 0;
    double least = 0;
    double most = 0;
  };
  struct AxisValue {
    unsigned name_id = 0;
    bool elidable = false;    ///< Whether it is left out of a style's name, as "Regular" is.
    bool of_sibling = false;  ///< Whether it describes an older font of the family, and not this one.
    std::vector<Place> places;
    std::string_view bytes;
  };
  /// The values of the variable axes, by their tags.
  using Location = std::map<std::string, double, std::less<>>;

  /// `stat` may be empty, and must outlive this. Throws `InputError` with the bare cause.
  explicit StyleAttributes(std::string_view stat);

  /// Whether `location` is at the nominal value on all of the value's axes. Axes that do not vary always agree.
  [[nodiscard]] bool is_at(const AxisValue& value, const Location& location) const;
  /// The table with only the values that describe `location`.
  /// `new_name_id` gives the id that each of their names now has.
  [[nodiscard]] std::string table_at(const Location& location,
                                     const std::function<unsigned(unsigned)>& new_name_id) const;

  std::vector<DesignAxis> axes;
  std::vector<AxisValue> values;
  unsigned elided_name_id = 2;  ///< Of the style whose values are all elidable.

 private:
  std::string_view axis_records_;
  std::size_t axis_record_size_ = 0;
};

}  // namespace glyphcomb::detail
