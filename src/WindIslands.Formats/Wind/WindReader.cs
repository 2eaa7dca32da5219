using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>Resolves the study's <c>wind</c> key.</summary>
internal static class WindReader
{
    private static readonly FormatRegistry<IWindFormat> Formats = new(
        new NetCdfSeries(),
        new WindIoWind(),
        new WrgWind(),
        new TabFile(),
        new LibFile(),
        new TabularWind() // Last, since it takes any text.
    );

    private static readonly ValueRange PlausibleMeanSpeed = new(2, 16);

    /// <summary>A test case may blow at one speed that would be no site's mean.</summary>
    private static readonly ValueRange PlausibleSingleSpeed = new(2, 25);

    public static WindData Read(YamlValue wind, double hubHeight, Reading reading)
    {
        var settings = new WindSettings(wind, hubHeight, reading);
        var data = (wind["file"], wind["cases"], wind["sectors"]) switch
        {
            ({ } files, null, null) => ReadFiles(wind, files.OneOrMany(), settings),
            (null, { } cases, null) => ReadCases(cases, settings),
            (null, null, { } sectors) => ReadSectors(sectors, settings),
            _ => throw wind.Fault("give exactly one of file, cases and sectors."),
        };
        settings.WarnOfUnusedKeys();
        NoteMeanSpeed(data.Table, reading);
        return data with { Shear = settings.Shear(data.Shear) };
    }

    private static WindData ReadFiles(YamlValue wind, IReadOnlyList<YamlValue> names, WindSettings settings)
    {
        Source[] sources = [.. names.Select(name => Source.Of("wind", wind.With("file", name), settings.Reading))];
        var formats = Array.ConvertAll(sources, Formats.Choose);
        if (sources is [var only])
            return formats[0].Read(only, settings);
        if (sources.Length == 0 || !Array.TrueForAll(formats, format => format is WrgWind))
            throw wind.Need("file").Fault("only WRG and RSF files can be given as a list. Name one file.");
        return WrgWind.Read(Array.ConvertAll(sources, source => source.File), settings);
    }

    private static WindData ReadCases(YamlValue cases, WindSettings settings)
    {
        var factor = settings.SpeedFactor();
        List<ProbabilityRow> rows = [];
        foreach (var item in cases.Items)
        {
            var speed = item.Need("speed").Number() * factor;
            var probability = item.Need("probability").Number();
            foreach (var direction in item.Need("direction").OneOrMany())
                rows.Add(new(direction.Number(), speed, probability));
        }
        return ProbabilityTable.Of(rows, settings, cases.Fault);
    }

    private static WindData ReadSectors(YamlValue sectors, WindSettings settings)
    {
        var factor = settings.SpeedFactor();
        List<RoseSector> rose = [];
        foreach (var item in sectors.Items)
        {
            var weibull = new Weibull(item.Need("A").Number() * factor, item.Need("k").Number());
            rose.Add(new(item.Need("direction").Number(), item.Need("frequency").Number(), weibull));
        }
        return WrittenRose.Of(rose, settings, sectors.Fault);
    }

    private static void NoteMeanSpeed(WindTable table, Reading reading)
    {
        var mean = table.Cases().Sum(each => each.Speed * each.Probability);
        reading.Assume("wind.mean_speed", $"{mean:0.###} m/s at hub height");
        var plausible = table.Speeds.Length == 1 ? PlausibleSingleSpeed : PlausibleMeanSpeed;
        if (!plausible.Contains(mean))
            reading.Warn("wind", $"a mean speed of {mean:0.#} m/s is implausible. Check the column, and wind.unit.");
    }
}
