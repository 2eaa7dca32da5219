using WindIslands.Farm.Wind;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO wind resource: probabilities, a Weibull rose or a time series, the same all over the site.</summary>
internal static class WindIoWind
{
    private const string Direction = "wind_direction";
    private const string Speed = "wind_speed";

    public static WindTable Read(Source source, WindSettings settings)
    {
        var resource = Resource(source);
        var height = resource.At("shear.h_ref") ?? resource["reference_height"] ?? resource["height"];
        var heights = height is null ? [] : Data(height).Tensor().Values.Distinct().ToArray();
        var factor =
            settings.Unit(null)
            * settings.Lift(heights is [var only] ? only : null, resource.At("shear.alpha")?.Number(-1, 1));
        if (resource["operating"] is { } operating && Data(operating).Tensor().Values.Contains(0))
            throw WindIoFile.Lacks(operating, "turbines that are switched off at times", "Remove 'operating'.");

        if (resource["probability"] is not null)
            return ReadCases(source, resource, settings, factor);
        if (resource["weibull_a"] is not null)
            return ReadRose(source, resource, settings, factor);
        if (!resource.Entries.ContainsKey("time"))
        {
            throw resource.Fault(
                "it has no probability, weibull_a or time, so it is no windIO wind resource. Check that it is the right file."
            );
        }

        var (directions, speeds) = (Series(resource.Need(Direction)), Series(resource.Need(Speed)));
        if (directions.Length != speeds.Length)
            throw resource.Fault(
                $"it has {directions.Length} directions and {speeds.Length} speeds. Give both for each time."
            );
        var series = new TimeSeries(source, settings, 1, factor);
        foreach (var (direction, speed) in directions.Zip(speeds))
            series.Add(direction, speed);
        return series.Table();
    }

    /// <summary>The numbers of a variable, which is either bare or a map of <c>data</c> and <c>dims</c>.</summary>
    public static Node Data(Node variable) => variable.IsMap ? variable.Need("data") : variable;

    private static Node Resource(Source source) =>
        WindIoFile.Descend(source, "site", "energy_resource", "wind_resource");

    private static WindTable ReadCases(Source source, Node resource, WindSettings settings, double factor)
    {
        source.Assume("form", "probability table");
        var (directions, speeds) = (
            Axis(resource, Direction, -360, 360),
            Axis(resource, Speed, 0, WindSettings.FastestSpeed)
        );
        if ((long)directions.Length * speeds.Length > Limits.WindCases)
            throw resource.Fault(
                $"{Limits.Passed("wind cases (directions × speeds)", Limits.WindCases)}. Use wider bins."
            );

        // Beside sector_probability, probability is conditional on the direction.
        var sector = resource["sector_probability"] is { } given ? Field(given, directions.Length, 1) : (_, _) => 1;
        var probability = Field(
            resource.Need("probability"),
            directions.Length,
            speeds.Length,
            mayOmitDirection: resource["sector_probability"] is not null
        );
        var cases = directions.SelectMany(
            (direction, d) => speeds.Select((speed, s) => (direction, speed * factor, sector(d, 0) * probability(d, s)))
        );
        return settings.Cases([.. cases], resource.Fault);
    }

    private static WindTable ReadRose(Source source, Node resource, WindSettings settings, double factor)
    {
        source.Assume("form", "Weibull rose");
        var directions = Axis(resource, Direction, -360, 360);
        var (frequency, a, k) = (BySector("sector_probability"), BySector("weibull_a"), BySector("weibull_k"));
        return settings.Weibulls(
            [
                .. directions.Select(
                    (direction, d) => new RoseSector(direction, frequency(d, 0), new(a(d, 0) * factor, k(d, 0)))
                ),
            ],
            resource.Fault
        );

        Func<int, int, double> BySector(string key) =>
            Field(resource.Need(key), directions.Length, 1, mayOmitDirection: true);
    }

    private static double[] Axis(Node resource, string key, double minimum, double maximum) =>
        Data(resource.Need(key)).Tensor().Values is { Length: > 0 } values
        && values.All(value => value >= minimum && value <= maximum)
            ? values
            : throw resource
                .Need(key)
                .Fault($"it is empty, or a value is out of range. Give numbers from {minimum} to {maximum}.");

    private static double[] Series(Node variable)
    {
        var tensor = Data(variable).Tensor(gaps: true);
        _ = Dimensions(variable, tensor, "time");
        return tensor.Values;
    }

    /// <summary>A variable's value by index of direction and of speed, whichever way round its dimensions are.</summary>
    private static Func<int, int, double> Field(
        Node variable,
        int directions,
        int speeds,
        bool mayOmitDirection = false
    )
    {
        var tensor = Data(variable).Tensor();
        var dims = Dimensions(variable, tensor, Direction, Speed);
        var (directionStride, speedStride) = (Stride(Direction, directions), Stride(Speed, speeds));
        if (tensor.Values.Any(value => value < 0))
            throw variable.Fault("a value is negative. Correct it.");
        return (d, s) => tensor.Values[d * directionStride + s * speedStride];

        int Stride(string dimension, int length)
        {
            var at = Array.IndexOf(dims, dimension);
            if (at < 0 ? length > 1 && !(mayOmitDirection && dimension == Direction) : tensor.Shape[at] != length)
                throw variable.Fault(
                    $"its data should have {length} values along {dimension}. Check its data and dims."
                );
            return at < 0 ? 0 : tensor.Shape[(at + 1)..].Aggregate(1, (product, next) => product * next);
        }
    }

    private static string[] Dimensions(Node variable, Tensor tensor, params string[] allowed)
    {
        string[] dims =
            variable.IsMap && variable["dims"] is { } named
                ? [.. named.Items.Select(dim => dim.Text)]
                : [.. allowed.Take(tensor.Shape.Length)];
        if (dims.Length != tensor.Shape.Length || dims.Distinct().Count() < dims.Length)
            throw variable.Fault(
                $"its data has {tensor.Shape.Length} dimensions, which its dims do not name once each. Make them agree."
            );
        if (dims.Where((dim, i) => !allowed.Contains(dim) && tensor.Shape[i] != 1).FirstOrDefault() is { } other)
        {
            throw WindIoFile.Lacks(
                variable,
                $"wind that varies over the site or with height (here along '{other}')",
                "Give the wind at one place."
            );
        }
        return dims;
    }
}
