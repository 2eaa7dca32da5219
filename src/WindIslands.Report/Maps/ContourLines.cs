using OxyPlot;
using WindIslands.Farm.Layouts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The lines along which a quantity over a map's ground has given values.</summary>
internal static class ContourLines
{
    private const int Columns = 160;

    /// <param name="valueAt">Is called from several threads. NaN where there is no data.</param>
    /// <param name="levels">Rising.</param>
    /// <returns>For each level, the strokes of an SVG path.</returns>
    public static Html[] Of(MapView view, Func<Point, double> valueAt, double[] levels)
    {
        var rows = (int)(Columns * view.Height / MapView.Width);
        double[] xs = [.. Enumerable.Range(0, Columns + 1).Select(column => column * MapView.Width / Columns)];
        double[] ys = [.. Enumerable.Range(0, rows + 1).Select(row => row * view.Height / rows)];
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
}
