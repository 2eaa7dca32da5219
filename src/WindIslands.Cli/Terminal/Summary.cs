using WindIslands.Formats.Results;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>A layout's figures for people, on standard output.</summary>
internal static class Summary
{
    private const int BreachesShown = 10;

    public static void Print(Study study, Assessment assessment, RunSummary? run = null, string? folder = null)
    {
        Console.WriteLine(Say.Printable(study.Name));
        foreach (var (label, value) in Figures(study, assessment))
            Row(label, value);

        var breaches = assessment.Breaches().ToList();
        Row(
            "Feasible",
            breaches.Count == 0 ? "yes" : $"no: {breaches.Count} {(breaches.Count == 1 ? "violation" : "violations")}"
        );
        foreach (var breach in breaches.Take(BreachesShown))
            Row("", breach);
        if (breaches.Count > BreachesShown)
            Row("", $"and {breaches.Count - BreachesShown} more, which --json lists");

        if (run is not null)
            Row(
                "Search",
                $"{run.Generations:N0} generations, {run.Evaluations:N0} evaluations, {run.Seconds:0.0} s, seed {run.Seed}"
            );
        if (folder is null)
            return;
        Row("Files", folder);
        if (string.Join("; ", WindIoWriter.LeftOut(study)) is { Length: > 0 } omissions)
            Say.Note($"windio.yaml leaves out what windIO cannot express: {omissions}.");
    }

    private static IEnumerable<(string Label, string Value)> Figures(Study study, Assessment assessment)
    {
        var (net, gross) = (assessment.Aep.NetMwh, assessment.Aep.GrossMwh);
        yield return ("Turbines", $"{assessment.Layout.Length:N0} of {study.Turbine.Name}");
        yield return ("Energy", $"{net:N1} MWh a year (mean {assessment.MeanPowerKw:N1} kW)");
        yield return ("Wake loss", $"{Math.Round(100 * (1 - assessment.Efficiency), 6) + 0.0:0.00}% of {gross:N1} MWh");
        yield return ("Capacity factor", $"{100 * assessment.CapacityFactor(study):0.0}%");
        if (assessment is { Gain: { } gain, StartingMwh: { } starting })
        {
            var count = study.Layout!.Positions.Length;
            var own = count == assessment.Layout.Length ? "your layout" : $"your layout of {count} turbines";
            yield return ("Gain", $"{100 * gain:+0.00;-0.00}% ({net - starting:+#,0.0;-#,0.0} MWh) over {own}");
        }
        if (assessment.Cost is { } cost)
            yield return ("Cost", $"{cost:#,0.##} ({cost / assessment.MeanPowerKw:G6} per mean kW)");
        yield return ("Cable", $"{assessment.CableMetres:N0} m at least");
    }

    private static void Row(string label, string value) => Console.WriteLine(Say.Printable($"  {label, -16} {value}"));
}
