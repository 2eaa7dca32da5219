using System.Globalization;
using WindIslands.Formats.Cf;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>One place of NetCDF variables, along their time.</summary>
internal sealed class NetCdfSlice
{
    private const double FullCircle = 360;

    private readonly CfVariable[] _all;
    private readonly int _steps;

    /// <summary>Along each dimension that is neither time nor height.</summary>
    private readonly Dictionary<string, int> _indices = [];

    /// <param name="source">Its <c>where</c> chooses among the values of a dimension.</param>
    /// <param name="leading">The one whose dimensions the others may have.</param>
    public NetCdfSlice(Source source, CfVariable[] all, CfVariable leading)
    {
        _all = all;
        var (dimensions, lengths) = (leading.Dimensions, leading.Data.Lengths);
        var time = Array.FindIndex(dimensions, IsTime);
        if (time < 0 || lengths.Length != dimensions.Length || lengths.Contains(0))
            throw leading.Value.Fault("it has no values along a dimension of time. Give a time series.");
        (TimeDimension, _steps) = (dimensions[time], lengths[time]);

        var conditions = Condition.AllOf(source);
        var others = dimensions.Zip(lengths).Where(axis => axis.First != TimeDimension).ToList();
        if (Array.Find(conditions, condition => !others.Exists(axis => axis.First == condition.Attribute)) is { } stray)
            throw stray.NoSuchAttribute(source.File, others.Select(axis => axis.First));
        List<(string Name, double[] Ticks)> open = [];
        foreach (var (name, length) in others)
        {
            var ticks = TicksOf(name, length);
            if (Array.Find(conditions, condition => condition.Attribute == name) is { } condition)
                _indices[name] = IndexBy(condition, ticks, source.File);
            else if (length > 1 && Named(name) is not { IsHeight: true })
                open.Add((name, ticks));
        }
        if (open.Count > 0)
        {
            var told = open.Select(axis => $"'{axis.Name}' is {MessageText.Quoted(axis.Ticks.Select(Written))}");
            var keys = string.Join(" and ", open.Select(axis => $"wind.where.{axis.Name}"));
            throw source.Fault(
                $"it holds the wind of several places or levels: {string.Join("; ", told)}. Choose one with {keys}.",
                "where",
                $"{{{string.Join(", ", open.Select(axis => $"{axis.Name}: {Written(axis.Ticks[0])}"))}}}"
            );
        }
    }

    public string TimeDimension { get; }

    /// <summary>
    /// A variable at each of its heights, which a dimension gives, or a scalar coordinate, or else its name.
    /// </summary>
    public IEnumerable<Level> LevelsOf(CfVariable variable)
    {
        var tied = variable.Dimensions.Concat(variable.Text("coordinates")?.Split(' ') ?? []);
        var axis = tied.Select(Named)
            .FirstOrDefault(each => each is { IsHeight: true, HasData: true, Dimensions.Length: <= 1 });
        if (axis is null)
            return [new(variable, WindSheet.OwnHeight(Heading.Of(index: 0, variable.Name)))];
        var dimension = axis.Dimensions.FirstOrDefault(axis.Name);
        return axis
            .Data.Values.Select((height, index) => new Level(variable, height > 0 ? height : null, (dimension, index)))
            .Where((_, index) => _indices.GetValueOrDefault(dimension, index) == index);
    }

    /// <summary>
    /// A value for each time, with gaps as NaN. Null where it varies along a dimension that the wind lacks.
    /// </summary>
    public double[]? Along(Level level)
    {
        var (tensor, dimensions) = (level.Variable.Data, level.Variable.Dimensions);
        if (tensor.Rank != dimensions.Length)
            return null;
        var (start, stride) = (0, 0);
        foreach (var (axis, name) in dimensions.Index())
        {
            var length = tensor.Lengths[axis];
            var index =
                name == level.Place?.Dimension ? level.Place.Value.Index
                : _indices.TryGetValue(name, out var chosen) ? chosen
                : length == 1 ? 0
                : length;
            if (name == TimeDimension && length == _steps)
                stride = tensor.Stride(axis);
            else if (index < length)
                start += index * tensor.Stride(axis);
            else
                return null;
        }
        return [.. Enumerable.Range(0, _steps).Select(step => tensor.Values[start + step * stride])];
    }

    /// <summary>The value at this place of the first coordinate that fits, in metres or degrees.</summary>
    public double? Coordinate(Predicate<CfVariable> fits) =>
        Array.Find(_all, each => fits(each) && each.HasData) is { } axis
        && Along(new(axis, Height: null)) is [var first, ..]
        && double.IsFinite(first)
            ? first * axis.MetresPerUnit
            : null;

    /// <summary>Coordinates are often stored in single precision, where 55.1 is not quite that.</summary>
    private static string Written(double tick) =>
        (float)tick == tick
            ? ((float)tick).ToString(CultureInfo.InvariantCulture)
            : tick.ToString("G10", CultureInfo.InvariantCulture);

    private CfVariable? Named(string name) => Array.Find(_all, each => each.Name == name);

    private bool IsTime(string dimension) =>
        dimension.Contains("time", StringComparison.OrdinalIgnoreCase)
        || Named(dimension)?.Units?.Contains(" since ") == true;

    /// <summary>A dimension without numbers of its own is counted from zero.</summary>
    private double[] TicksOf(string dimension, int length) =>
        Named(dimension) is { HasData: true, Data.Values: var values }
        && values.Length == length
        && values.All(double.IsFinite)
            ? values
            : [.. Enumerable.Range(0, length).Select(index => (double)index)];

    private int IndexBy(Condition condition, double[] ticks, InputFile file)
    {
        // A longitude may be asked for from -180 to 180 or from 0 to 360, whichever the file has.
        double[] turns = Named(condition.Attribute) is { IsLongitude: true } ? [0, FullCircle, -FullCircle] : [0];
        int[] met = [.. Enumerable.Range(0, ticks.Length).Where(index => turns.Any(turn => IsMet(ticks[index], turn)))];
        if (met.Length == 0)
            throw condition.NothingKept(file, ticks.Select(Written));
        return met is [var only]
            ? only
            : throw file.Fault($"wind.where keeps several values of '{condition.Attribute}'. Give one.");

        bool IsMet(double tick, double turn) => condition.IsMetBy(Written(tick + turn), Math.Round(tick + turn, 4));
    }

    /// <summary>A variable at one height.</summary>
    /// <param name="Place">Along its dimension of heights, if it has one.</param>
    public sealed record Level(CfVariable Variable, double? Height, (string Dimension, int Index)? Place = null);
}
