using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>The one self-contained page. It is always made from the folder's files, so a run and `report` write the same.</summary>
internal static class ReportPage
{
    /// <summary>Writes the page of a result folder or of a sweep's folder, and returns its path.</summary>
    public static string Write(string folder)
    {
        var sweep = StoredResult.ReadSweep(folder);
        var shown = sweep.FirstOrDefault(row => row.Folder is not null);
        var result =
            sweep.Length == 0 ? StoredResult.Read(folder)
            : shown is null ? null
            : StoredResult.Read(Path.Combine(folder, shown.Folder!));
        ResultFiles.Report.Write(folder, Page(result, sweep, shown).ToString());
        return ResultFiles.Report.PathIn(folder);
    }

    private static Html Page(StoredResult? result, SweepRow[] sweep, SweepRow? shown)
    {
        var name = result?.Study.Name ?? "Sweep";
        return $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{name}</title><link rel="icon" href="data:,">
            <style>{Embedded("report.css")}</style></head>
            <body><header><p class="brand">WindIslands report</p><h1>{name}</h1></header>
            <main>{(sweep.Length > 0 ? SweepSection.Of(sweep, shown) : null)}{(
                result is null ? null : Sections(result)
            )}</main>
            <footer>The models leave out terrain, blockage, turbulence, and all losses but wakes. These figures compare layouts; they are
            no bankable yield assessment. Page made by WindIslands {Product.Version}.</footer>
            <script>{Embedded("report.js")}</script></body></html>

            """;
    }

    private static Html Sections(StoredResult whole)
    {
        var result = whole with { Front = FrontChart.Thinned(whole.Front) };
        var (view, rose) = (new MapView(result), new SectorRose(result.Study.Wind, result.Headline.Aep));
        var map = new LayoutMap(result, view);
        var wakes = WakeField.Figure(result, view, rose);
        var front = result.Front.Length > 0 ? FrontChart.Figure(result, map, whole.Front.Length) : null;
        return $"""
            {Answer.Of(result)}
            <section><h2>Layout</h2><div class="pair">{map.Figure()}{front ?? wakes}</div></section>
            {SensitivitySection.Of(result)}
            <section><h2>Wind</h2>
            <div class="{(front is null ? "trio" : "pair")}">{(front is null ? null : wakes)}{WindCharts.Figures(
                rose
            )}</div></section>
            {SearchSection.Of(result)}
            {Provenance.Of(result)}
            """;
    }

    private static Html Embedded(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return Html.Trusted(reader.ReadToEnd());
    }
}
