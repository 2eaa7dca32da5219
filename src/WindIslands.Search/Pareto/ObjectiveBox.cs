namespace WindIslands.Search.Pareto;

/// <summary>A range for each objective, which makes objectives of different units comparable.</summary>
internal sealed class ObjectiveBox(double[] best, double[] worst)
{
    public static ObjectiveBox Around(double[][] vectors) =>
        new(
            [.. vectors[0].Select((_, axis) => vectors.Min(vector => vector[axis]))],
            [.. vectors[0].Select((_, axis) => vectors.Max(vector => vector[axis]))]
        );

    public static double Distance(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var axis = 0; axis < a.Length; axis++)
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        return Math.Sqrt(sum);
    }

    /// <summary>The vectors with 0 for the best of each range and 1 for its worst.</summary>
    public double[][] Scale(IEnumerable<double[]> vectors) =>
        [.. vectors.Select(vector => vector.Select(Scale).ToArray())];

    /// <summary>The share of the box that the vectors dominate.</summary>
    public double Hypervolume(IEnumerable<double[]> vectors) => Volume(Scale(vectors), best.Length);

    private double Scale(double value, int axis) =>
        worst[axis] > best[axis] ? Math.Clamp((value - best[axis]) / (worst[axis] - best[axis]), 0, 1) : 0;

    /// <summary>By slices along the last axis.</summary>
    private static double Volume(double[][] points, int axes)
    {
        if (axes == 1)
            return 1 - points.Select(point => point[0]).DefaultIfEmpty(1).Min();
        double[][] sorted = [.. points.OrderBy(point => point[axes - 1])];
        var volume = 0.0;
        for (var i = 0; i < sorted.Length; i++)
        {
            var thickness = (i + 1 < sorted.Length ? sorted[i + 1][axes - 1] : 1) - sorted[i][axes - 1];
            volume += thickness > 0 ? thickness * Volume(sorted[..(i + 1)], axes - 1) : 0;
        }
        return volume;
    }
}
