using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>Resolves the study's <c>wind</c> key.</summary>
internal static class WindReader
{
    private static readonly Format<Func<Source, WindSettings, WindTable>>[] Formats =
    [
        new("windIO", WindIoFile.Recognises, WindIoWind.Read),
        new("WAsP .tab", TabFile.Recognises, TabFile.Read),
        new("a table", TableFinder.Recognises, WindTables.Read),
    ];

    public static WindTable Read(Node wind, double hubHeight, Reading reading)
    {
        var settings = new WindSettings(wind, hubHeight, reading);
        var table = (wind["file"], wind["cases"], wind["sectors"]) switch
        {
            (not null, null, null) when Source.Of("wind", wind, reading) is var source => source.Reader(Formats)(
                source,
                settings
            ),
            (null, { } cases, null) => InlineCases(cases, settings),
            (null, null, { } sectors) => InlineSectors(sectors, settings),
            _ => throw wind.Fault("give exactly one of file, cases and sectors."),
        };

        var mean = table.Cases().Sum(c => c.Speed * c.Probability);
        reading.Assume("wind.mean_speed", $"{mean:0.###} m/s at hub height");
        if (mean < 2 || mean > (table.Speeds.Length == 1 ? 25 : 16))
            reading.Warn("wind", $"a mean speed of {mean:0.#} m/s is implausible. Check the column, and wind.unit.");
        return table;
    }

    private static WindTable InlineCases(Node cases, WindSettings settings)
    {
        var factor = settings.Unit(null) * settings.Lift();
        var rows =
            from row in cases.Items
            from direction in row.Need("direction").OneOrMany()
            select (direction.Number(), row.Need("speed").Number() * factor, row.Need("probability").Number());
        return settings.Cases([.. rows], cases.Fault);
    }

    private static WindTable InlineSectors(Node sectors, WindSettings settings)
    {
        var factor = settings.Unit(null) * settings.Lift();
        var rows = sectors.Items.Select(row => new RoseSector(
            row.Need("direction").Number(),
            row.Need("frequency").Number(),
            new(row.Need("A").Number() * factor, row.Need("k").Number())
        ));
        return settings.Weibulls([.. rows], sectors.Fault);
    }
}
