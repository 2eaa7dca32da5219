using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Wind;

/// <summary>What a study's wind is resolved to.</summary>
/// <param name="Table">At the default type's hub. With a <see cref="Resource"/>, its mean.</param>
internal sealed record WindData(WindTable Table)
{
    /// <summary>The rose that the table is cut from, if any.</summary>
    public WeibullRose? Rose { get; init; }

    /// <summary>Where the wind varies over the site.</summary>
    public MappedResource? Resource { get; init; }

    /// <summary>The power law's exponent, where it is known.</summary>
    public double? Shear { get; init; }

    /// <summary>In metres, of the data before it was taken to the hub, where the study or the file tells it.</summary>
    public double? Height { get; init; }

    /// <summary>Whether it is a result's own, whose directions have been turned into its site's grid.</summary>
    public bool IsOfResult { get; init; }

    /// <summary>A resource grid's directions are those of its own map too.</summary>
    public bool IsOnGrid => IsOfResult || Resource is not null;

    /// <summary>In kg/m³ at the hub, where the file tells it.</summary>
    public double? AirDensity { get; init; }

    /// <summary>Where the file says that it was measured or modelled: longitude and latitude.</summary>
    public Point? Location { get; init; }

    /// <summary>
    /// Reads the file's ambient turbulence, which may be at fault, so only where the study gives none.
    /// </summary>
    public Func<FileTurbulence?> ReadTurbulence { get; init; } = () => null;

    /// <summary>
    /// Likewise what follows from a mast's deviation of speed, where the wind is a series that may have one.
    /// </summary>
    public Lazy<MastTurbulence?>? ReadDeviation { get; init; }
}
