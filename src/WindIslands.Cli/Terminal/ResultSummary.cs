using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>A layout's figures for people, on standard output.</summary>
internal static class ResultSummary
{
    private const int ViolationsShown = 10;

    public static void Print(
        Study study,
        Assessment assessment,
        RunSummary? run,
        string? folder,
        Assessment[]? front = null
    )
    {
        Console.WriteLine(ConsoleText.OneLine(study.Name));
        foreach (var (label, value) in Figures(study, assessment, front ?? []))
            Row(label, value);
        var (violations, exemptions) = (assessment.Violations, assessment.Exemptions);
        PrintBreaches(
            "Feasible",
            violations is [] ? "yes" : $"no: {Plural.Of(violations.Length, "violation")}",
            violations
        );
        if (exemptions is not [])
            PrintBreaches("Exempt", $"{Plural.Of(exemptions.Length, "violation")} by built turbines", exemptions);
        if (front is [_, _, ..])
            Row("Front", Describe(front));
        if (run is not null)
        {
            var effort =
                $"{Plural.Of(run.Generations, "generation")}, {run.Evaluations:N0} evaluations, {run.Seconds:0.0} s";
            Row("Search", $"{effort}, seed {run.Seed}");
        }

        if (folder is not null)
            Row("Files", folder);
    }

    private static string Describe(Assessment[] front)
    {
        var (fewest, most) = (front.Min(member => member.Layout.Count), front.Max(member => member.Layout.Count));
        var counts = fewest == most ? "" : $" of {fewest:N0} to {most:N0} turbines";
        return $"{front.Length:N0} layouts{counts}, in pareto.csv; the above is the best on the first objective";
    }

    private static void PrintBreaches(string label, string verdict, Violation[] violations)
    {
        Row(label, verdict);
        foreach (var violation in violations.Take(ViolationsShown))
            Row("", violation.Message);
        if (violations.Length > ViolationsShown)
            Row("", $"and {violations.Length - ViolationsShown} more, which --json lists");
    }

    private static IEnumerable<(string Label, string Value)> Figures(
        Study study,
        Assessment assessment,
        Assessment[] front
    )
    {
        var counts = assessment.Layout.CountBy(turbine => turbine.Type).OrderBy(type => type.Key);
        yield return (
            "Turbines",
            string.Join(", ", counts.Select(type => $"{type.Value:N0} of {study.Types()[type.Key].Name}"))
                + (study.Built is { } built ? $" ({built.Turbines.Count:N0} built)" : "")
        );
        foreach (var row in YieldSummary.Rows(assessment))
            yield return row;
        if (assessment.StartingNetMwh is > 0 and var starting)
            yield return (
                assessment.Lcoe is null ? "Gain" : "Gain in energy",
                Gain(study, front is [] ? [assessment] : front, starting)
            );
        foreach (var row in ProjectSummary.Rows(assessment))
            yield return row;
        if (
            study.Site.Depth is { } grid
            && assessment.Layout.Positions.Select(grid.At).Where(double.IsFinite).ToList() is [_, ..] depths
        )
            yield return ("Depth", $"{depths.Min():0.0} to {depths.Max():0.0} m");
        foreach (var row in Topic.All.SelectMany(topic => topic.Summary(assessment)))
            yield return row;
    }

    /// <summary>Of the headline layout, or else of the member of the front that has the user's count.</summary>
    private static string Gain(Study study, Assessment[] front, double startingMwh)
    {
        var own = Plural.Of(study.Layout!.Turbines.Count, "turbine");
        var compared = front[0].HasUsersCount
            ? front[0]
            : front.Where(member => member.HasUsersCount).MaxBy(member => member.NetMwh);
        var unit = front[0].HasNetYield ? "MWh net" : "MWh";
        if (compared is null)
            return $"not given, since your layout has {own}; it makes {startingMwh:N1} {unit}";
        var (mwh, id) = (compared.NetMwh, Array.IndexOf(front, compared) + 1);
        return $"{mwh / startingMwh - 1:+0.00%;-0.00%;0.00%} ({mwh - startingMwh:+#,0.0;-#,0.0;0.0} {unit}) over your layout"
            + (id == 1 ? "" : $", by layout {id}, which has your {own}");
    }

    private static void Row(string label, string value) =>
        Console.WriteLine(ConsoleText.OneLine($"  {label, -16} {value}"));
}
