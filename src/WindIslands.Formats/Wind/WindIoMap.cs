using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>A windIO Weibull resource that varies over the site: on a grid, or by turbine.</summary>
internal sealed class WindIoMap
{
    private const string X = "x";
    private const string Y = "y";
    private const string Height = "height";
    private const string Turbine = "wind_turbine";
    private const string Direction = "wind_direction";

    private static readonly string[] Variables = ["sector_probability", "weibull_a", "weibull_k"];

    private readonly Source _source;
    private readonly YamlValue _resource;
    private readonly WindSettings _settings;
    private readonly WindIoVariable[] _variables;
    private readonly Axis _directions;
    private readonly Sectors _sectors;

    private WindIoMap(Source source, YamlValue resource, WindSettings settings)
    {
        (_source, _resource, _settings) = (source, resource, settings);
        _variables = Array.ConvertAll(Variables, name =>
            WindIoVariable.ReadWithGaps(resource.Need(name), Direction, X, Y, Height, Turbine)
        );
        _directions = ReadAxis(Direction, ValidRanges.Direction);
        _sectors = new(_directions.Ticks.Length, _directions.Ticks[0]);
        if (!SectorFit.GoRound(_directions.Ticks))
            throw resource
                .Need(Direction)
                .Fault(
                    $"its {_sectors.Count} directions do not go evenly round the circle, "
                        + "so the rest of the wind is unknown. Export every sector."
                );
    }

    public static bool Recognises(YamlValue resource) =>
        resource["weibull_a"] is not null && VariesAlong(resource, X, Y, Turbine);

    public static WindMap Read(Source source, YamlValue resource, WindSettings settings)
    {
        var reader = new WindIoMap(source, resource, settings);
        return VariesAlong(resource, Turbine) ? reader.ReadPoints() : reader.ReadGrid();
    }

    private static bool VariesAlong(YamlValue resource, params string[] dimensions) =>
        Variables.Any(name => resource[name] is { } variable && WindIoVariable.VariesAlong(variable, dimensions));

    private ResourceGrid ReadGrid()
    {
        var xs = ReadAxis(X, ValidRanges.Coordinate);
        var ys = ReadAxis(Y, ValidRanges.Coordinate);
        if (xs.Ticks.Length < 2 || ys.Ticks.Length < 2)
            throw _resource.Fault("a grid needs at least two values of both x and y. Export a wider one.");

        var heights = ReadLayers();
        return new(xs.Ticks, ys.Ticks, heights.Ticks, _sectors, ReadRoses(heights, ys, xs));
    }

    private ResourcePoints ReadPoints()
    {
        var xs = Numbers(X, ValidRanges.Coordinate);
        var ys = Numbers(Y, ValidRanges.Coordinate);
        if (xs.Length != ys.Length)
            throw _resource.Fault($"x has {xs.Length} values and y has {ys.Length}. Give both for each turbine.");

        Point[] positions = [.. xs.Zip(ys, (x, y) => new Point(x, y))];
        var turbines = new Axis(Turbine, xs, [.. Enumerable.Range(0, xs.Length)]);
        if (_resource[Height] is { } written && WindIoVariable.VariesAlong(written, Turbine))
        {
            var own = Numbers(Height, ValidRanges.Height);
            if (own.Length != xs.Length)
                throw written.Fault(
                    $"it should have {xs.Length} values, one for each turbine. Check its data and dims."
                );
            return new(positions, _settings.MapHeights(own), _sectors, ReadRoses(turbines));
        }

        var layers = ReadLayers();
        var roses = ReadRoses(layers, turbines);
        return new(
            [.. layers.Ticks.SelectMany(_ => positions)],
            [.. layers.Ticks.SelectMany(height => positions.Select(_ => height))],
            _sectors,
            roses
        );
    }

    /// <summary>A resource that names no height is taken to be at the hub.</summary>
    private Axis ReadLayers()
    {
        if (VariesAlong(_resource, Height))
        {
            var layers = ReadAxis(Height, ValidRanges.Height);
            return layers with { Ticks = _settings.MapHeights(layers.Ticks) };
        }

        var height = WindIoHeight.Of(_resource, _source);
        return new(Height, _settings.MapHeights([height ?? _settings.DefaultHeight]), [0]);
    }

    /// <summary>A rose for each combination of the axes' ticks, with the last axis running fastest.</summary>
    private RoseArray ReadRoses(params Axis[] axes)
    {
        var count = axes.Aggregate(1.0, (product, axis) => product * axis.Ticks.Length);
        var roses = MapData.NewRoses(count, _sectors, _resource.Fault);
        var unitFactor = _settings.UnitFactor(Units.OfVariable(_resource["weibull_a"]));
        var strides = Array.ConvertAll(_variables, variable => StridesOf(variable, [.. axes, _directions]));
        var rose = new SectorWind[_sectors.Count];
        var starts = new int[_variables.Length];
        for (var index = 0; index < roses.Count; index++)
        {
            for (var variable = 0; variable < starts.Length; variable++)
                starts[variable] = StartOf(index, axes, strides[variable]);
            for (var sector = 0; sector < rose.Length; sector++)
                rose[sector] = new(ValueAt(0, sector), new(ValueAt(1, sector) * unitFactor, ValueAt(2, sector)));
            MapData.RefuseImpossible(rose, _resource.Fault);
            roses.Set(index, rose);
        }
        return roses;

        double ValueAt(int variable, int sector) =>
            _variables[variable].Values[starts[variable] + _directions.Places[sector] * strides[variable][^1]];
    }

    private int[] StridesOf(WindIoVariable variable, Axis[] axes)
    {
        var strides = Array.ConvertAll(axes, axis => variable.Stride(axis.Name, axis.Ticks.Length, isOptional: true));
        var reached = axes.Zip(strides, (axis, stride) => stride == 0 ? 1.0 : axis.Ticks.Length)
            .Aggregate((a, b) => a * b);
        return reached == variable.Values.Length
            ? strides
            : throw _resource.Fault(
                "its variables vary both by turbine and over a grid or heights. Give them the same dims."
            );
    }

    private static int StartOf(int rose, Axis[] axes, int[] strides)
    {
        var start = 0;
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            (rose, var tick) = Math.DivRem(rose, axes[axis].Ticks.Length);
            start += axes[axis].Places[tick] * strides[axis];
        }
        return start;
    }

    private double[] Numbers(string name, ValueRange range) => WindIoFile.Axis(_resource.Need(name), range);

    private Axis ReadAxis(string name, ValueRange range)
    {
        var written = Numbers(name, range);
        if (written.Distinct().Count() < written.Length)
            throw _resource.Need(name).Fault("a value is given twice. List each once.");
        int[] places = [.. Enumerable.Range(0, written.Length).OrderBy(place => written[place])];
        return new(name, Array.ConvertAll(places, place => written[place]), places);
    }

    /// <param name="Ticks">Rising, where their order matters.</param>
    /// <param name="Places">Where each stands in the file.</param>
    private sealed record Axis(string Name, double[] Ticks, int[] Places);
}
