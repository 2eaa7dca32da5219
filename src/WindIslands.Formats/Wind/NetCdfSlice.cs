using System.Globalization;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>One place and height of NetCDF variables, along their time.</summary>
internal sealed class NetCdfSlice
{
    private readonly string[] _dimensions;
    private readonly int[] _lengths;
    private readonly int _time;

    /// <summary>Along each dimension. That of time is zero.</summary>
    private readonly int[] _indices;

    /// <param name="source">Its <c>where</c> chooses among the values of a dimension.</param>
    /// <param name="variables">All of the file's.</param>
    /// <param name="leading">The one whose dimensions the others must have.</param>
    /// <param name="settings">They choose among heights.</param>
    public NetCdfSlice(Source source, YamlValue variables, YamlValue leading, WindSettings settings)
    {
        _dimensions = DimensionsOf(leading);
        _lengths = leading.Need("data").TensorWithGaps().Lengths;
        _time = Array.FindIndex(_dimensions, name => name.Contains("time", StringComparison.OrdinalIgnoreCase));
        if (_time < 0 || _lengths.Length != _dimensions.Length || _lengths.Contains(0))
            throw leading.Fault("it has no values along a dimension of time. Give a time series.");

        var conditions = Condition.AllOf(source);
        var others = _dimensions.Where((_, index) => index != _time).ToList();
        if (Array.Find(conditions, condition => !others.Contains(condition.Attribute)) is { } stray)
            throw stray.NoSuchAttribute(source.File, others);
        _indices = new int[_dimensions.Length];
        foreach (var (axis, name) in _dimensions.Index().Where(each => each.Index != _time))
        {
            var ticks = TicksOf(variables[name], _lengths[axis]);
            var isHeight = name is "height" or "heightAboveGround";
            if (Array.Find(conditions, condition => condition.Attribute == name) is { } condition)
                _indices[axis] = IndexBy(condition, ticks, source.File);
            else if (isHeight)
                _indices[axis] = Array.IndexOf(ticks, settings.ChooseHeight(ticks));
            else if (ticks.Length > 1)
                throw source.File.Fault(
                    "it holds the wind of several places or levels: "
                        + $"'{name}' is {MessageText.Quoted(ticks.Select(Written))}. "
                        + $"Choose one with wind.where.{name}."
                );
            Height = isHeight ? ticks[_indices[axis]] : Height;
        }
    }

    public string TimeDimension => _dimensions[_time];

    /// <summary>Null where no dimension is one of heights.</summary>
    public double? Height { get; }

    /// <summary>Gaps are NaN.</summary>
    public double[] Of(YamlValue variable)
    {
        var tensor = variable.Need("data").TensorWithGaps();
        if (!DimensionsOf(variable).SequenceEqual(_dimensions) || !tensor.Lengths.SequenceEqual(_lengths))
            throw variable.Fault("its dimensions are not those of the other wind variable. Export them alike.");
        var start = _indices.Select((index, axis) => index * tensor.Stride(axis)).Sum();
        var stride = tensor.Stride(_time);
        return [.. Enumerable.Range(0, _lengths[_time]).Select(step => tensor.Values[start + step * stride])];
    }

    private static string[] DimensionsOf(YamlValue variable) =>
        [.. variable.Need("dims").Items.Select(name => name.Text)];

    /// <summary>A dimension without values of its own is counted from zero.</summary>
    private static double[] TicksOf(YamlValue? coordinate, int length) =>
        coordinate?.Need("data").TensorWithGaps().Values is { } values
        && values.Length == length
        && values.All(double.IsFinite)
            ? values
            : [.. Enumerable.Range(0, length).Select(index => (double)index)];

    /// <summary>Coordinates are often stored in single precision, where 55.1 is not quite that.</summary>
    private static string Written(double tick) => ((float)tick).ToString(CultureInfo.InvariantCulture);

    private static int IndexBy(Condition condition, double[] ticks, InputFile file)
    {
        int[] met = [.. Enumerable.Range(0, ticks.Length).Where(index => condition.IsMetBy(Written(ticks[index])))];
        if (met.Length == 0)
            throw condition.NothingKept(file, ticks.Select(Written));
        return met is [var only]
            ? only
            : throw file.Fault($"wind.where keeps several values of '{condition.Attribute}'. Give one.");
    }
}
