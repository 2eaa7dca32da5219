using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>A windIO wind resource: probabilities, a time series, or Weibull roses for one place or many.</summary>
internal sealed class WindIoWind : WindIoFormat, IWindFormat
{
    private const string Direction = "wind_direction";
    private const string Speed = "wind_speed";
    private const string Time = "time";

    /// <summary>A variable's value by index of direction and of speed.</summary>
    private delegate double Lookup(int direction, int speed = 0);

    public WindData Read(Source source, WindSettings settings)
    {
        var resource = WindIoFile.Descend(source, "site", "energy_resource", "wind_resource");
        if (resource["operating"] is { } operating && WindIoFile.Data(operating).Tensor().Values.Contains(0))
            throw WindIoFile.Lacks(operating, "turbines that are switched off at times", "Remove 'operating'.");

        if (resource[Speed] is { } speeds && WindIoVariable.VariesAlong(speeds, "height"))
            return NetCdfSeries.Read(source, resource, settings);

        var shear = resource.At("shear.alpha")?.Number(ValidRanges.ShearExponent);
        var density = DensityOf(resource);
        var isMap = WindIoMap.Recognises(resource);
        var factor = isMap ? 1 : settings.SpeedFactor(UnitOf(resource), WindIoHeight.Of(resource, source), shear);
        var data = isMap
            ? MapData.Of(WindIoMap.Read(source, resource, settings), settings, shear)
            : ReadUniform(source, resource, settings, factor);
        return data with
        {
            Shear = shear,
            AirDensity = density,
            ReadTurbulence = () => WindIoTurbulence.Read(resource, factor),
        };
    }

    /// <summary>
    /// The mean without gaps and codes. With no possible value it is one that the turbine's reader refuses.
    /// </summary>
    private static double? DensityOf(YamlValue resource)
    {
        var given = resource["density"] is { } density ? WindIoFile.Data(density).TensorWithGaps().Values : [];
        var possible = Array.FindAll(given, AirDensity.Range.Contains);
        return possible is []
            ? given.Where(double.IsFinite).Cast<double?>().FirstOrDefault()
            : Math.Round(possible.Average(), 4);
    }

    private static WindData ReadUniform(Source source, YamlValue resource, WindSettings settings, double factor)
    {
        if (resource["probability"] is not null)
            return ReadCases(source, resource, settings, factor);
        if (resource["weibull_a"] is not null)
            return ReadRose(source, resource, settings, factor);
        if (resource.Entries.ContainsKey(Time))
            return ReadSeries(source, resource, settings, factor);
        throw resource.Fault(
            "it has no probability, weibull_a or time, so it is no windIO wind resource. "
                + "Check that it is the right file."
        );
    }

    private static string? UnitOf(YamlValue resource) => Units.OfVariable(resource["weibull_a"] ?? resource[Speed]);

    private static WindData ReadCases(Source source, YamlValue resource, WindSettings settings, double factor)
    {
        source.Assume("form", "probability table");
        settings.IsOfResult =
            WindIoFile.Descend(source, "site", "energy_resource").At("name")
                is { IsScalar: true, Text: WindIoFile.OwnResourceName };
        var directions = WindIoFile.Axis(resource.Need(Direction), ValidRanges.Direction);
        var speeds = WindIoFile.Axis(resource.Need(Speed), ValidRanges.WindSpeed);
        if ((long)directions.Length * speeds.Length > Limits.WindCases)
            throw resource.Fault($"{Limits.PassedWindCases}. Use wider bins.");

        // Beside sector_probability, probability is conditional on the direction, and may be the same for all.
        var sectors = resource["sector_probability"];
        var ofSector = sectors is null
            ? null
            : ReadLookup(sectors, directions.Length, speeds: 1, mayOmitDirection: false);
        var cases = resource.Need("probability");
        var ofCase = ReadLookup(cases, directions.Length, speeds.Length, mayOmitDirection: sectors is not null);
        var rows = directions.SelectMany(
            (direction, d) =>
                speeds.Select(
                    (speed, s) =>
                        new ProbabilityRow(direction, speed * factor, (ofSector?.Invoke(d) ?? 1) * ofCase(d, s))
                )
        );
        return new ProbabilityTable([.. rows], settings, resource.Fault).Read();
    }

    private static WindData ReadRose(Source source, YamlValue resource, WindSettings settings, double factor)
    {
        source.Assume("form", "Weibull rose");
        var directions = WindIoFile.Axis(resource.Need(Direction), ValidRanges.Direction);
        var frequency = BySector("sector_probability");
        var a = BySector("weibull_a");
        var k = BySector("weibull_k");
        var rose = directions.Select(
            (direction, d) => new RoseSector(direction, frequency(d), new(a(d) * factor, k(d)))
        );
        return WrittenRose.Of([.. rose], settings, resource.Fault);

        Lookup BySector(string key) =>
            ReadLookup(resource.Need(key), directions.Length, speeds: 1, mayOmitDirection: true);
    }

    private static WindData ReadSeries(Source source, YamlValue resource, WindSettings settings, double factor)
    {
        var directions = WindIoVariable.ReadWithGaps(resource.Need(Direction), Time).Values;
        var speeds = WindIoVariable.ReadWithGaps(resource.Need(Speed), Time).Values;
        if (directions.Length != speeds.Length)
            throw resource.Fault(
                $"it has {directions.Length} directions and {speeds.Length} speeds. Give both for each time."
            );
        var unitFactor = settings.UnitFactor(UnitOf(resource));
        var series = new TimeSeries(source, settings, unitFactor, shearFactor: factor / unitFactor);
        var times = TimeAxis.Read(resource[Time]);
        return series.Read(
            speeds.Select((speed, i) => new WindRecord(directions[i], speed) { Time = times.ElementAtOrDefault(i) })
        );
    }

    /// <summary>The variable's dimensions may come in either order.</summary>
    private static Lookup ReadLookup(YamlValue written, int directions, int speeds, bool mayOmitDirection)
    {
        var variable = WindIoVariable.Read(written, Direction, Speed);
        var directionStride = variable.Stride(Direction, directions, mayOmitDirection);
        var speedStride = variable.Stride(Speed, speeds);
        if (variable.Values.Any(value => value < 0))
            throw written.Fault("a value is negative. Correct it.");
        return (direction, speed) => variable.Values[direction * directionStride + speed * speedStride];
    }
}
