using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>Resolves the study's <c>wind</c> key.</summary>
internal static class WindReader
{
    /// <summary>The wake model of a benchmark, whose bearings are part of its definition.</summary>
    private const string ModelOfBearings = "iea37";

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

    /// <param name="hubHeight">Null where it is unknown. Nothing is then asked about shear.</param>
    /// <param name="wakeModel">Its name, if the study gives one.</param>
    public static WindData Read(YamlValue wind, double? hubHeight, Reading reading, string? wakeModel = null)
    {
        var settings = new WindSettings(wind, hubHeight, reading)
        {
            KeepsBearings = wind["cases"] is not null || wakeModel == ModelOfBearings,
        };
        var data = (wind["file"], wind["cases"], wind["sectors"]) switch
        {
            ({ } files, null, null) => ReadFiles(wind, files.OneOrMany(), settings),
            (null, { } cases, null) => ReadCases(cases, settings),
            (null, null, { } sectors) => ReadSectors(sectors, settings),
            _ => throw wind.Fault("give exactly one of file, cases and sectors."),
        };
        settings.WarnOfUnusedKeys();
        data = WithCalm(data, settings.CalmShare);
        CheckMeanSpeed(data.Table, settings);
        return data with
        {
            Shear = settings.Shear(data.Shear),
            Height = settings.DataHeight,
            IsOfResult = settings.IsOfResult,
        };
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

    private static WindData WithCalm(WindData data, double share)
    {
        if (share == 0)
            return data;
        var cases = data
            .Table.Cases()
            .SelectMany(each =>
                new[]
                {
                    each with
                    {
                        Probability = each.Probability * (1 - share),
                    },
                    each with
                    {
                        Speed = 0,
                        Probability = each.Probability * share,
                    },
                }
            );
        var winds = data.Rose?.Winds.Select(wind => wind with { Frequency = wind.Frequency * (1 - share) });
        return data with
        {
            Table = WindTable.Of(cases),
            Rose = winds is null ? null : data.Rose! with { Winds = [.. winds] },
        };
    }

    private static void CheckMeanSpeed(WindTable table, WindSettings settings)
    {
        var reading = settings.Reading;
        var mean = table.Cases().Sum(each => each.Speed * each.Probability);
        reading.Assume("wind.mean_speed", $"{mean:0.###} m/s at hub height");
        var plausible = table.Speeds.Length == 1 ? PlausibleSingleSpeed : PlausibleMeanSpeed;
        if (plausible.Contains(mean))
            return;
        var doubt = $"a mean speed of {mean:0.#} m/s is implausible";
        if (settings.IsUnitNamed || settings.IsInline)
            reading.Warn("wind", $"{doubt}. Check the speeds and their unit.");
        else
            reading.Refuse(
                settings
                    .Fault($"{doubt}, and no unit is named. Check the column, and set wind.unit, even to m/s.")
                    .SettledBy("wind.unit", mean > plausible.Maximum ? "km/h" : "m/s")
            );
    }
}

/// <summary>A format of wind files. Each has a line in <see cref="WindReader"/>.</summary>
internal interface IWindFormat : IFileFormat
{
    /// <summary>
    /// The wind at hub height. A format finds the numbers, scales its speeds by the settings, and leaves the rest to
    /// <see cref="WrittenRose"/>, <see cref="ProbabilityTable"/> or <see cref="TimeSeries"/>.
    /// </summary>
    WindData Read(Source source, WindSettings settings);
}
