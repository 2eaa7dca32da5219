using System.Text;
using WindIslands.Farm;

namespace WindIslands.Formats.Tests;

/// <summary>Damages a sound file at seeded random places. Each copy must give an energy or a refusal.</summary>
public abstract class FuzzedProject : Project
{
    private const int Trials = 150;
    private const int TrialsPerCutOff = 10;
    private const int MostBytesReplaced = 5;

    private static readonly string[] Splices =
    [
        "",
        "-",
        "0",
        "1e300",
        "NaN",
        ",",
        ";",
        "\"",
        "\n",
        " ",
        "[",
        "]",
        "{",
        "}",
        ": ",
        "null",
        "[]",
        "{}",
        "*a",
        "<",
        "\0",
        "é",
        "360",
    ];

    protected void Fuzz(byte[] sample, Func<string, double> energy)
    {
        var path = PathOf("sample");
        File.WriteAllBytes(path, sample);
        Assert.True(energy(path) > 0);

        var random = new Random(1);
        for (var trial = 0; trial < Trials; trial++)
        {
            var isCutOff = trial % TrialsPerCutOff == 0;
            var start = random.Next(sample.Length);
            var end = isCutOff ? sample.Length : Math.Min(sample.Length, start + random.Next(MostBytesReplaced + 1));
            byte[] damaged =
            [
                .. sample[..start],
                .. Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]),
                .. sample[end..],
            ];
            File.WriteAllBytes(path, damaged);
            var fault = Record.Exception(() => Assert.InRange(energy(path), 0, double.MaxValue));
            Assert.True(fault is null or InputException, $"{fault}\n{Encoding.UTF8.GetString(damaged)}");
        }
    }
}
