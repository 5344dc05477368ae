// The work on whole sources. Results go to Python as the JSON and the text that the command gives.

#include "bridge.hpp"

namespace glyphcomb::python {
namespace {

/// Texts by their kind: "json", "text", ...
using Reports = std::map<std::string, std::string>;

py::dict dict_of(const Reports& reports) {
  py::dict all;
  for (const auto& [kind, text] : reports) all[kind.c_str()] = text_of(text);
  return all;
}

/// Runs a job on the glyphs that the keywords select.
py::dict run_job(const GlyphSource& source, const Keywords& keywords,
                 const std::function<Reports(const Selection&, const Observer&)>& job) {
  const GlyphQuery query = query_of(keywords);
  Reports reports;
  run_long([&](const Observer& observer) { reports = job(select(source, query, observer), observer); },
           keywords.get<bool>("keep_going"));
  return dict_of(reports);
}

CheckChoice check_choice_of(const Keywords& keywords) {
  CheckChoice choice{keywords.get<std::string>("config"), keywords.get<std::string>("known")};
  const auto checks_of = [&](const char* keyword) {
    std::set<Check> checks;
    for (const std::string& pattern : keywords.get<std::vector<std::string>>(keyword)) {
      for (const Check named : checks_named(pattern)) checks.insert(named);
    }
    return checks;
  };
  choice.only = checks_of("checks");
  choice.excluded = checks_of("exclude");
  return choice;
}

/// A picture that a job may be asked for.
class PictureFile {
 public:
  PictureFile(const Keywords& keywords, const char* keyword) : path_(keywords.get<std::string>(keyword)) {
    constexpr Interval resolutions{10, 1200};  // As the command has them.
    if (path_.empty()) return;
    options_.format = parse_picture_format(path_.extension().string());
    keywords.take("paper", options_.paper);
    keywords.take("page", options_.page);
    keywords.take("dpi", options_.dpi);
    keywords.take("monochrome", options_.monochrome);
    keywords.take("label_font", options_.label_font);
    keywords.take("creation_time", options_.creation_time);
    if (options_.dpi < resolutions.from || options_.dpi > resolutions.to)
      throw UsageError("dpi must be from 10 to 1200");
    if (options_.page == 0U) throw UsageError("pages count from 1");
  }

  /// Returns the count of pages, which is 0 where none was asked for.
  std::size_t write(
      const std::function<PagesWritten(Sink&, const PictureOptions&)>& draw) const {  // NOLINT(modernize-use-nodiscard)
    if (path_.empty()) return 0;
    OutputFile file(path_);
    const PagesWritten pages = draw(file, options_);
    file.commit();
    return pages.count;
  }

 private:
  std::filesystem::path path_;
  PictureOptions options_;
};

py::dict analyzed(const GlyphSource& source, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const AnalysisOptions options{keywords.get<bool>("detail"), continuity_tolerance_of(keywords),
                                keywords.get<bool>("norms")};
  return run_job(source, keywords, [&](const Selection& selection, const Observer& observer) {
    StringSink json;
    AnalysisWriter writer({.json = &json}, options);
    writer.add(source, selection, observer);
    writer.finish();
    return Reports{{"json", std::move(json).text()}};
  });
}

py::dict checked(const GlyphSource& source, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const CheckChoice choice = check_choice_of(keywords);
  const auto fail_on = keywords.get<std::optional<FailOn>>("fail_on");
  return run_job(source, keywords, [&](const Selection& selection, const Observer& observer) {
    const CheckConfiguration configuration = choice.for_checking();
    const CheckResult result = check(source, selection, configuration.options, observer);
    StringSink json;
    FindingsJsonWriter json_writer(json);
    json_writer.add(source.info(), result);
    json_writer.finish();
    StringSink sarif;
    SarifWriter sarif_writer(sarif);
    sarif_writer.add(source.info(), result);
    sarif_writer.finish();
    StringSink text;
    write_findings_text(text, source.info(), result, {choice.only.empty() ? Severity::warning : Severity::info});
    StringSink markdown;
    write_findings_markdown(markdown, source.info(), result);
    KnownFindingsWriter known;
    known.add(result);
    return Reports{{"json", std::move(json).text()},
                   {"sarif", std::move(sarif).text()},
                   {"text", std::move(text).text()},
                   {"markdown", std::move(markdown).text()},
                   {"known", known.text()},
                   {"fails", fails(result, fail_on.value_or(configuration.fail_on)) ? "yes" : ""}};
  });
}

py::dict fixed(const GlyphSource& source, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const CheckChoice choice = check_choice_of(keywords);
  const PictureFile proof(keywords, "proof");
  const auto output = keywords.get<std::string>("output");
  const auto in_place = keywords.get<bool>("in_place");
  RepairOptions options;
  keywords.take("ids", options.ids);
  keywords.take("review", options.review);
  keywords.take("harmonise", options.harmonise);
  keywords.take("tolerance", options.tolerance);
  return run_job(source, keywords, [&](const Selection& selection, const Observer& observer) {
    options.checks = choice.without_exclusions().options;
    options.skipped = choice.left_out();
    if (output.empty()) options.keeps_structure = reason_to_keep_structure(source);
    const Fix fix(source, selection, options, observer);
    proof.write([&](Sink& sink, const PictureOptions& picture) { return fix.write_proof(sink, picture); });
    if (in_place) fix.write_in_place(observer);
    if (!output.empty()) fix.write(output, observer);
    RepairJson json;
    json.add(source.info(), fix.repair());
    const bool is_applied = in_place || !output.empty();
    return Reports{{"json", json.text()},
                   {"text", repair_text(source.info(), fix.repair(), {is_applied, !is_applied})}};
  });
}

py::dict converted(const GlyphSource& source, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const ConvertOptions options = convert_options_of(keywords);
  const auto output = keywords.get<std::string>("output");
  return run_job(source, keywords, [&](const Selection& selection, const Observer& observer) {
    const ConversionReport report = convert(source, selection, output, options, observer);
    return Reports{{"json", conversion_json({&report, 1})}, {"text", conversion_text(report)}};
  });
}

py::dict compared(const GlyphSource& before, const GlyphSource& after, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const CompareOptions options{keywords.get("tolerance", default_tolerance), query_of(keywords),
                               keywords.get<bool>("ink")};
  const PictureFile pages(keywords, "output");
  Reports reports;
  run_long(
      [&](const Observer& observer) {
        const Comparison comparison = compare(before, after, options, observer);
        pages.write([&](Sink& sink, const PictureOptions& picture) {
          return write_comparison_pages(sink, before, after, comparison, picture, observer);
        });
        reports = {{"json", comparison_json(before.info(), after.info(), comparison)},
                   {"text", comparison_text(before.info(), after.info(), comparison)}};
      },
      keywords.get<bool>("keep_going"));
  return dict_of(reports);
}

std::size_t proofed(const GlyphSource& source, const py::kwargs& arguments) {
  constexpr std::size_t most_teeth = 2000;  // As the command has it.
  const Keywords keywords(arguments);
  const CheckChoice choice = check_choice_of(keywords);
  const PictureFile file(keywords, "output");
  ProofOptions options{.continuity = continuity_tolerance_of(keywords)};
  keywords.take("sections", options.sections);
  keywords.take("hide", options.hidden_layers);
  const auto shown = keywords.get<std::set<Layer>>("layers");
  for (const Named<Layer>& layer : names_of<Layer>) {
    if (!shown.empty() && !shown.contains(layer.value)) options.hidden_layers.insert(layer.value);
  }
  keywords.take("all_glyphs", options.all_glyphs);
  keywords.take("all_tidy", options.all_tidy);
  keywords.take("max_pages", options.max_pages);
  keywords.take("comb", options.comb.scale);
  keywords.take("comb_teeth", options.comb.teeth);
  keywords.take("comb_colour", options.comb.coloured);
  if (arguments.contains("comb_length") && !arguments["comb_length"].is_none())
    options.comb.length = keywords.get("comb_length", default_tolerance);
  if (options.comb.teeth == 1 || options.comb.teeth > most_teeth) throw UsageError("comb_teeth must be from 2 to 2000");
  if (options.max_pages == 0U) throw UsageError("max_pages must be at least 1");
  std::size_t pages = 0;
  run_job(source, keywords, [&](const Selection& selection, const Observer& observer) {
    options.checks = choice.for_checking().options;
    pages = file.write([&](Sink& sink, const PictureOptions& picture) {
      return write_proof(sink, source, selection, options, picture, observer);
    });
    return Reports{};
  });
  return pages;
}

/// The texts are as `parse_curves` takes them.
py::dict described_curves(const std::string& points, const std::string& weights, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  const PictureFile file(keywords, "output");
  FigureOptions figure;
  keywords.take("at", figure.at);
  if (auto parts = keywords.get<std::set<FigurePart>>("show"); !parts.empty()) figure.parts = std::move(parts);
  Reports reports;
  run_long([&](const Observer& /*observer*/) {
    const CurveChain chain = parse_curves(points, weights);
    reports["json"] = curves_json(chain, {figure.at});
    file.write(
        [&](Sink& sink, const PictureOptions& picture) { return write_curve_figure(sink, chain, figure, picture); });
  });
  return dict_of(reports);
}

}  // namespace

ConvertOptions convert_options_of(const Keywords& keywords) {
  ConvertOptions options;
  keywords.take("format", options.format);
  keywords.take("curves", options.curves);
  keywords.take("tolerance", options.tolerance);
  keywords.take("round", options.round);
  keywords.take("effort", options.effort);
  keywords.take("remove_overlaps", options.remove_overlaps);
  keywords.take("fill_rule", options.fill_rule);
  keywords.take("components", options.components);
  keywords.take("hint", options.hint);
  keywords.take("size", options.size);
  keywords.take("offset", options.offset);
  keywords.take("stroke", options.stroke);
  keywords.take("simplify", options.simplify);
  keywords.take("join", options.join);
  keywords.take("cap", options.cap);
  keywords.take("code_points", options.icons.code_points);
  keywords.take("css", options.icons.css);
  keywords.take("ligatures", options.icons.ligatures);
  keywords.take("family", options.icons.family);
  keywords.take("descent", options.icons.descent);
  if (!(options.size.value_or(1) > 0)) throw UsageError("size must be above 0");
  return options;
}

void add_jobs(py::module_& module) {
  module.def("analyze", analyzed);
  module.def("check", checked);
  module.def("catalogue", catalogue_json);
  module.def("fix", fixed);
  module.def("convert", converted);
  module.def("diff", compared);
  module.def("proof", proofed);
  module.def("describe_curves", described_curves);
}

}  // namespace glyphcomb::python
