using OxyPlot;
using WindIslands.Farm.Layouts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The lines along which a quantity over a map's ground has given values.</summary>
internal static class ContourLines
{
    private const int Columns = 160;

    /// <summary>On each side of the site, where the steps may be longer.</summary>
    private const int MostStepsBeyond = 30;

    /// <param name="valueAt">Is called from several threads. NaN where there is no data.</param>
    /// <param name="levels">Rising.</param>
    /// <returns>For each level, the strokes of an SVG path.</returns>
    public static Html[] Of(MapView view, Func<Point, double> valueAt, double[] levels)
    {
        var xs = Steps(view.Whole.Min.X, MapView.Width, view.Whole.Max.X);
        var ys = Steps(view.Whole.Min.Y, view.Height, view.Whole.Max.Y);
        var values = new double[xs.Length, ys.Length];
        Parallel.For(0, values.Length, index =>
        {
            var (column, row) = Math.DivRem(index, ys.Length);
            values[column, row] = valueAt(view.ToGround(new(xs[column], ys[row])));
        });

        var strokes = levels.ToDictionary(level => level, _ => new List<Html>());
        Conrec.Contour(values, xs, ys, levels, (x1, y1, x2, y2, level) =>
        {
            if (double.IsFinite(x1 + y1 + x2 + y2))
                strokes[level].Add($"M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}");
        });
        return Array.ConvertAll(levels, level => Html.Of($"{strokes[level]}"));
    }

    /// <summary>From the first to the last, and closest over the site, which runs from 0 to its length.</summary>
    private static double[] Steps(double first, double length, double last)
    {
        return
        [
            .. Before(first, 0, MostStepsBeyond),
            .. Before(0, length, Columns),
            .. Before(length, last, MostStepsBeyond),
            last,
        ];

        static IEnumerable<double> Before(double from, double to, int most)
        {
            var count = (int)Math.Clamp(Math.Round((to - from) * Columns / MapView.Width), 0, most);
            return Enumerable.Range(0, count).Select(step => from + step * (to - from) / count);
        }
    }
}
