namespace WindIslands.Formats.WindIo;

/// <summary>The settings of a windIO analysis that amount to one of the product's wake models.</summary>
/// <param name="Model">The study's <c>wake.model</c>.</param>
/// <param name="Ceps">Scales a Gaussian wake's width at the rotor.</param>
internal sealed record WindIoPreset(
    string Model,
    string Deficit,
    string Superposition = "Squared",
    string Turbulence = "None",
    double? Ceps = null
)
{
    public const double GaussianCeps = 0.2;

    /// <summary>With Ct = 8/9, Bastankhah's initial width of this many √β·D is the case study's D/√8.</summary>
    public const double Iea37Ceps = 0.25;
    public const double Iea37Thrust = 8.0 / 9;

    /// <summary>Of those with one deficit, the plainest comes first.</summary>
    public static IReadOnlyList<WindIoPreset> All { get; } =
    [
        new("jensen", "Jensen"),
        new("park2", "Jensen", "Linear"),
        new("gaussian", "Bastankhah2014", Ceps: GaussianCeps),
        new("iea37", "Bastankhah2014", Ceps: Iea37Ceps),
        new("niayifar", "Bastankhah2014", "Linear", "CrespoHernandez", GaussianCeps),
        new("turbopark", "TurbOPark"),
    ];

    /// <summary>The models that sum linearly take a deficit as a share of its source's waked speed.</summary>
    public string UsesEffectiveSpeed => Superposition == "Linear" ? "true" : "false";

    /// <summary>Those with a deficit. windIO 1 names it in free words, as "Jensen wake model".</summary>
    public static List<WindIoPreset> Named(string? deficit)
    {
        var letters = string.Concat((deficit ?? All[0].Deficit).ToLowerInvariant().Where(char.IsAsciiLetterOrDigit));
        var words = letters.Replace("wake", "").Replace("model", "");
        if (words is "bastankhahsgaussiansimplifiedversion" or "iea37simplebastankhahgaussian")
            return [Of("iea37")!];

        var name = words switch
        {
            "bastankhah" or "bastankhahgaussian" or "bastankhahsgaussian" => "bastankhah2014",
            "jensens" or "noj" => "jensen",
            _ => words,
        };
        return [.. All.Where(preset => preset.Deficit.Equals(name, StringComparison.OrdinalIgnoreCase))];
    }

    public static WindIoPreset? Of(string model) => All.FirstOrDefault(preset => preset.Model == model);
}
