using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Report.Sections;
using WindIslands.Report.Topics;
using WindIslands.Report.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Report;

/// <summary>
/// The one self-contained page. It is always made from the folder's files, so a run and <c>report</c> write the same.
/// </summary>
internal static class ReportPage
{
    private static readonly string[] Scripts = ["map.js", "lettering.js", "turbines.js", "report.js"];

    /// <summary>Each gives null where a result does not use its feature.</summary>
    public static readonly Func<StoredResult, TopicReport?>[] Topics =
    [
        ChangeReport.Of,
        RevisionReport.Of,
        CableReport.Of,
        LatticeReport.Of,
        NoiseReport.Of,
        FlickerReport.Of,
        TurbulenceReport.Of,
        TerrainReport.Of,
    ];

    /// <summary>Writes the page of a result folder or of a sweep's folder, and returns its path.</summary>
    public static string Write(string folder)
    {
        var scales = Array.ConvertAll(SweepCsv.Read(folder), WithoutFolders.Of);
        var page = scales.Length > 0 ? OfSweep(folder, scales) : OfResult(folder);
        ResultFiles.Report.Write(folder, page.ToString());
        return ResultFiles.Report.PathIn(folder);
    }

    private static Html OfResult(string folder)
    {
        var result = WithoutFolders.Of(StoredResult.Read(folder));
        return Page(result.Study.Name, Sections(result));
    }

    /// <summary>The scenarios side by side, and then in full the first that has a layout, of those searched if any was.</summary>
    private static Html OfSweep(string folder, SweepRow[] scales)
    {
        var overview = new ScenarioSection(scales, SweepCsv.HasCables(folder, scales)).Draw();
        if (scales.Where(scale => scale.Folder is not null).MaxBy(scale => scale.WasSearched) is not { } shown)
            return Page("Sweep", overview);

        var result = WithoutFolders.Of(StoredResult.Read(Path.Combine(folder, shown.Folder!)));
        return Page(result.Study.Name, $"{overview}<h2>The result at {shown.Label}</h2>{Sections(result)}");
    }

    private static Html Sections(StoredResult whole)
    {
        var result = whole with { Front = FrontFigure.Thinned(whole.Front) };
        var model = result.Study.EnergyModel();

        // Energy by direction is the one figure that a result folder does not store.
        var rose = new SectorRose(result.Study.Wind, model.Aep(result.Layout));
        TopicReport[] topics = [.. Topics.Select(of => of(result)).OfType<TopicReport>()];
        var view = new MapView(result, topics);
        var layoutMap = new LayoutMap(result, view, topics);
        var wakeMap = new WakeMap(result, model, view).Figure(rose.Prevailing);

        // A front takes the place beside the layout, and the wakes then move down to the wind.
        var hasFront = result.Front.Length > 0;
        var besideLayout = hasFront ? new FrontFigure(result).Draw(layoutMap, whole.Front.Length) : wakeMap;
        return $"""
            {new HeadlineSection(whole).Draw()}
            {WarningsSection.Of(result)}
            <section><h2>Layout</h2><div class="pair">{layoutMap.Figure()}{besideLayout}</div></section>
            {topics.Where(topic => topic.Leads).Select(topic => topic.Section)}
            {TurbinesSection.Of(result)}
            {FurtherTurbinesSection.Of(whole)}
            {new YieldSection(result).Draw()}
            {CostSection.Of(result)}
            {topics.Where(topic => !topic.Leads).Select(topic => topic.Section)}
            {SensitivitySection.Of(result)}
            {WindSection.Of(rose, hasFront ? wakeMap : null)}
            {SearchSection.Of(result)}
            {AssumptionsSection.Of(result.Headline)}
            {new RepeatSection(result).Draw()}
            """;
    }

    public static Html Page(string title, Html content) =>
        $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{title}</title><link rel="icon" href="data:,">
            <style>{Asset("report.css")}{Asset("changes.css")}</style></head>
            <body><header><p class="brand">WindIslands report</p><h1>{title}</h1></header>
            <main>{content}</main>
            <footer>The energies count only the losses that the study models or states. Blockage and turning of the flow are not modelled, and
            the figures are no better than the study's data. Page made by WindIslands {Product.Version}.</footer>
            <script>{Scripts.Select(Asset)}</script></body></html>

            """;

    private static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return Html.Trusted(reader.ReadToEnd());
    }
}
