#include "bridge.hpp"

#include <fmt/format.h>

#include <future>

namespace glyphcomb::python {
namespace {

py::object error_class(const char* name) { return py::module_::import("glyphcomb.errors").attr(name); }

void raise(const char* name, const char* message) { PyErr_SetObject(error_class(name).ptr(), text_of(message).ptr()); }

void translate_error(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const UsageError& error) {
    raise("UsageError", error.what());
  } catch (const ArgumentError& error) {
    raise("UsageError", error.what());
  } catch (const LimitError& error) {
    raise("LimitError", error.what());
  } catch (const InputError& error) {
    raise("InputError", error.what());
  } catch (const OutputError& error) {
    raise("OutputError", error.what());
  } catch (const AnyError& error) {
    raise("GeometryError", error.what());
  }
}

}  // namespace

double in_range(double value) {
  if (!(std::abs(value) <= limits::coordinate))
    throw UsageError(fmt::format("{} is no number from -{:g} to {:g}", value, limits::coordinate, limits::coordinate));
  return value;
}

py::str text_of(std::string_view bytes) {
  PyObject* const text = PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "replace");
  if (text == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(text);
}

py::dict continuity_of(const Continuity& join) {
  using py::arg;
  return py::dict(arg("geometric") = to_string(join.geometric), arg("parametric") = to_string(join.parametric),
                  arg("angle") = join.angle, arg("curvature_in") = value_of(join.curvature_in),
                  arg("curvature_out") = value_of(join.curvature_out));
}

std::string_view name_of(Intersection::Kind kind) {
  if (kind == Intersection::Kind::crossing) return "crossing";
  return kind == Intersection::Kind::tangency ? "tangency" : "shared";
}

std::vector<std::tuple<Pair, Pair, std::optional<double>>> teeth_of(const Comb<Point>& comb) {
  std::vector<std::tuple<Pair, Pair, std::optional<double>>> teeth;
  teeth.reserve(comb.size());
  for (const Tooth<Point>& tooth : comb)
    teeth.emplace_back(pair_of(tooth.base), pair_of(tooth.tip()), value_of(tooth.curvature));
  return teeth;
}

std::size_t checked_steps(std::size_t steps) {
  constexpr std::size_t most_steps = 10'000;
  if (steps < 1 || steps > most_steps) throw UsageError(fmt::format("a comb has 1 to {} steps on a curve", most_steps));
  return steps;
}

void Keywords::read(const py::object& value, Distance& target) {
  if (py::isinstance<py::str>(value)) {
    target = Distance::parse(value.cast<std::string>());
    return;
  }
  const double units = in_range(value.cast<double>());
  if (units < 0) throw UsageError("a distance cannot be negative");
  target = Distance::units(units);
}

void Keywords::read(const py::object& value, std::optional<Distance>& target) {
  if (!py::isinstance<py::str>(value)) {
    target = Distance::units(in_range(value.cast<double>()));
    return;
  }
  const auto text = value.cast<std::string>();
  target = text.starts_with('-') ? Distance::parse(text.substr(1)).scaled(-1) : Distance::parse(text);
}

void run_long(const std::function<void(const Observer&)>& work, bool keep_going) {
  constexpr std::chrono::milliseconds between_looks{30};  // Nobody notices that after Ctrl-C.
  std::vector<std::string> warnings;
  RunningWork running;
  std::atomic<bool>& stop = running.stop();
  // Only Python's own thread can see a signal, so the work gets another.
  std::future<void> done = std::async(std::launch::async, [&] {
    const auto finish = [](RunningWork* own) { own->finish(); };
    const std::unique_ptr<RunningWork, decltype(finish)> finished_at_the_end(&running);
    const Interruptible interruptible(stop);
    Observer observer{[&](const std::string& message) { warnings.push_back(message); }};
    observer.on_progress = [&](std::size_t /*done*/, std::size_t /*total*/) {
      if (stop) throw InterruptedError("interrupted");
    };
    if (keep_going) observer.on_failure = [&](const InputError& error) { warnings.emplace_back(error.what()); };
    work(observer);
  });
  while (without_lock([&] { return done.wait_for(between_looks); }) != std::future_status::ready) {
    if (PyErr_CheckSignals() == 0) continue;
    stop = true;
    without_lock([&] { done.wait(); });
    throw py::error_already_set();
  }
  for (const std::string& message : warnings) py::module_::import("glyphcomb.errors").attr("warn")(text_of(message));
  done.get();
}

ContinuityTolerance continuity_tolerance_of(const Keywords& keywords) {
  ContinuityTolerance tolerance;
  keywords.take("angle_tolerance", tolerance.angle);
  keywords.take("relative_tolerance", tolerance.relative);
  return tolerance;
}

}  // namespace glyphcomb::python

PYBIND11_MODULE(_native, module) {
  using namespace glyphcomb;
  // A script may well save over a font that it has open.
  set_file_mapping(false);
  python::wait_for_work_at_exit();
  pybind11::register_local_exception_translator(python::translate_error);
  module.def("version", version);
  module.def("set_thread_limit", set_thread_limit);
  python::add_outlines(module);
  python::add_curves(module);
  python::add_sources(module);
  python::add_jobs(module);
}
