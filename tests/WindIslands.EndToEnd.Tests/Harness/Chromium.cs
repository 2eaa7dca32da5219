using PuppeteerSharp;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>The machine's own browser. Nothing is downloaded.</summary>
internal static class Chromium
{
    private const string Setting = "WINDISLANDS_CHROMIUM";

    private const int LaunchTimeoutMilliseconds = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome", "chrome.exe"];

    /// <summary>Starts it headless and offline. Skips the calling test where there is none.</summary>
    public static Task<IBrowser> Launch()
    {
        var path = Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } given ? given : FindOnPath();
        Assert.SkipWhen(path is null, $"There is no Chromium or Chrome on PATH, and {Setting} names none.");
        string[] offline =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];

        // Chromium refuses to start as root with its sandbox on.
        string[] sandbox = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        return Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Headless = true,
                Args = [.. offline, .. sandbox],
                Timeout = LaunchTimeoutMilliseconds,
            }
        );
    }

    private static string? FindOnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}
