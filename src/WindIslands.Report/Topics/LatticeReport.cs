using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>The rows of a result's lattice, across the site.</summary>
internal sealed class LatticeReport(Study study, PatternEntry pattern) : TopicReport
{
    /// <summary>More would merge into a grey wash.</summary>
    private const int MostLines = 300;

    public override Html Section
    {
        get
        {
            var offsets = Html.If(
                pattern.LargestOffset > EvaluatedLayout.UserTolerance,
                $" The turbines are {pattern.MeanOffset:N1} m off it on average, and {pattern.LargestOffset:N1} m at most."
            );
            var empty = Plural.Of(pattern.EmptyNodes, "buildable node");
            return $"<section><h2>Lattice</h2><p>The lattice has nodes {pattern.Rows()}, and leaves {empty} empty.{offsets}</p></section>";
        }
    }

    public override Html Keys => Elements.LegendKey("lattice", "Lattice");

    public static TopicReport? Of(StoredResult result) =>
        result.Headline.Field<PatternEntry>(LatticePattern.Key) is { } pattern
            ? new LatticeReport(result.Study, pattern)
            : null;

    public override MapLayers Layers(MapView view) => new(OfHeadline: Rows(view));

    private Html? Rows(MapView view)
    {
        if (pattern.ToLattice(study.Frame) is not { } lattice || study.Site.Extent() is not var (least, most))
            return null;

        Point[] corners = [least, most, new(least.X, most.Y), new(most.X, least.Y)];
        var (from, to) = Bounds.Around(Array.ConvertAll(corners, lattice.StepsTo));
        var alongB = Whole(from.X, to.X).Select(i => Line(new(i, from.Y), new(i, to.Y)));
        var alongA = Whole(from.Y, to.Y).Select(j => Line(new(from.X, j), new(to.X, j)));
        return $"""
            <clipPath id="on-site">{new SiteLayers(study.Site, view).Parcels()}</clipPath>
            <path class="lattice" clip-path="url(#on-site)" d="{alongA}{alongB}"/>
            """;

        Html Line(Point first, Point last)
        {
            var (start, end) = (view.ToDrawing(At(first)), view.ToDrawing(At(last)));
            return $"M{start.X:0.##} {start.Y:0.##}L{end.X:0.##} {end.Y:0.##}";
        }

        Point At(Point steps) => lattice.Origin + lattice.A * steps.X + lattice.B * steps.Y;
    }

    private static IEnumerable<int> Whole(double from, double to) =>
        to - from > MostLines
            ? []
            : Enumerable.Range((int)Math.Ceiling(from), (int)(Math.Floor(to) - Math.Ceiling(from)) + 1);
}
