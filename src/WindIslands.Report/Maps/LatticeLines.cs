using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The rows of a result's lattice, across the site.</summary>
internal static class LatticeLines
{
    /// <summary>More would merge into a grey wash.</summary>
    private const int MostLines = 300;

    /// <returns>Null where the result has no pattern.</returns>
    public static Html? Of(StoredResult result, MapView view, Html boundary)
    {
        if (
            result.Headline.Pattern?.ToLattice(result.Study.Frame) is not { } lattice
            || result.Study.Site.Extent() is not var (least, most)
        )
            return null;

        Point[] corners = [least, most, new(least.X, most.Y), new(most.X, least.Y)];
        var (from, to) = Bounds.Around(Array.ConvertAll(corners, lattice.StepsTo));
        var alongB = Whole(from.X, to.X).Select(i => Line(new(i, from.Y), new(i, to.Y)));
        var alongA = Whole(from.Y, to.Y).Select(j => Line(new(from.X, j), new(to.X, j)));
        return $"""
            <clipPath id="on-site">{boundary}</clipPath>
            <path class="lattice" clip-path="url(#on-site)" d="{alongA}{alongB}"/>
            """;

        Html Line(Point first, Point last)
        {
            var (start, end) = (view.ToDrawing(At(first)), view.ToDrawing(At(last)));
            return $"M{start.X:0.#} {start.Y:0.#}L{end.X:0.#} {end.Y:0.#}";
        }

        Point At(Point steps) => lattice.Origin + lattice.A * steps.X + lattice.B * steps.Y;
    }

    private static IEnumerable<int> Whole(double from, double to) =>
        to - from > MostLines
            ? []
            : Enumerable.Range((int)Math.Ceiling(from), (int)(Math.Floor(to) - Math.Ceiling(from)) + 1);
}
