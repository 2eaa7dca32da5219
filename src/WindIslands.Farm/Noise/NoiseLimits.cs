using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Noise;

/// <summary>A place at which sound is limited, such as a dwelling.</summary>
/// <param name="Height">Above the ground, in metres.</param>
/// <param name="Limit">In dB(A).</param>
internal sealed record Receptor(string Name, Point Position, double Height, double Limit);

/// <summary>The receptors, and the ground and air between them and the turbines.</summary>
/// <param name="Height">Of receptors that have none of their own, and of the map's contours.</param>
/// <param name="Ground">From 0 for hard ground or water to 1 for porous ground.</param>
/// <param name="Temperature">In °C.</param>
/// <param name="Humidity">Relative, in per cent.</param>
internal sealed record NoiseLimits(
    Receptor[] Receptors,
    double Height,
    double Ground,
    double Temperature,
    double Humidity
) : IStudyPart
{
    public static string Key => "noise";
}
