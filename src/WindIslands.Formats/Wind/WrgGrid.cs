using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Joins the points of WRG files into one grid, with a layer for each height.</summary>
internal static class WrgGrid
{
    public static ResourceGrid Read(WrgFile[] files, Sectors sectors, WindSettings settings)
    {
        var first = files[0];
        var (xs, ys) = AxesOf(first);
        foreach (var other in files.Skip(1))
        {
            var (otherXs, otherYs) = AxesOf(other);
            if (!otherXs.SequenceEqual(xs) || !otherYs.SequenceEqual(ys))
                throw other.File.Fault(
                    $"its points are not those of {first.File.Name}. Export every height on the same grid."
                );
        }

        double[] heights = [.. files.SelectMany(file => file.Heights).Distinct().Order()];
        var roses = MapData.NewRoses((double)xs.Length * ys.Length * heights.Length, sectors, first.File.Fault);
        var isGiven = new bool[roses.Count];
        foreach (var file in files)
        {
            CheckAbsentPoints(file, xs, ys, settings.Reading);
            file.ReadRoses(settings.UnitFactor(), (point, rose) =>
            {
                var (position, height) = (file.Positions[point], file.Heights[point]);
                var index = ResourceGrid.IndexOf(
                    Array.BinarySearch(heights, height),
                    Array.BinarySearch(ys, position.Y),
                    Array.BinarySearch(xs, position.X),
                    ys.Length,
                    xs.Length
                );
                if (isGiven[index])
                    throw file.File.Fault(
                        $"the point at {position.X}, {position.Y} is given twice for the height of {height} m. "
                            + "Give each height once."
                    );
                isGiven[index] = true;
                roses.Set(index, rose);
            });
        }
        return new(xs, ys, settings.MapHeights(heights), sectors, roses);
    }

    private static (double[] Xs, double[] Ys) AxesOf(WrgFile file) =>
        file.Header!.AxesOf(file.Positions, file.File.Fault);

    /// <summary>
    /// Points may be left out where there is no data. If just the last ones are, the file was cut off.
    /// </summary>
    private static void CheckAbsentPoints(WrgFile file, double[] xs, double[] ys, Reading reading)
    {
        var perLayer = xs.Length * ys.Length;
        var layers = file.Heights.Distinct().Count();
        if (layers > 1 && file.Positions.Count <= perLayer)
            throw file.File.Fault(
                $"it is ragged: its points have {layers} different heights. Export each height on the whole grid."
            );

        var expected = perLayer * layers;
        if (file.Positions.Count >= expected)
            return;

        var shortfall = $"it has {file.Positions.Count:N0} of the {expected:N0} points that its first line gives";
        var present = file.Positions.Index().Take(perLayer);
        var startsByRows = present.All(point =>
            point.Item == new Point(xs[point.Index % xs.Length], ys[point.Index / xs.Length])
        );
        var startsByColumns = present.All(point =>
            point.Item == new Point(xs[point.Index / ys.Length], ys[point.Index % ys.Length])
        );
        if (startsByRows || startsByColumns)
            throw file.File.Fault($"it is cut off: {shortfall}. Export it again.");
        reading.Warn(
            "wind",
            $"{Path.GetFileName(file.File.Name)}: {shortfall}, and no turbine can stand by the others. "
                + "Unless they were masked, it is cut off."
        );
    }
}
