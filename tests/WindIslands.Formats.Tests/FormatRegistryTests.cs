using WindIslands.Farm;
using WindIslands.Formats.Files;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Tests;

public sealed class FormatRegistryTests
{
    private readonly FormatRegistry<IFileFormat> _formats = new(
        new SignedFormat("a logger's export", Signature: "LOGGER"),
        new SignedFormat("a log", Signature: "LOG")
    );

    private readonly Reading _reading = new(warning => Assert.Fail(warning));

    [Theory]
    [InlineData("LOGGER 7", "a logger's export")]
    [InlineData("LOG 7", "a log")]
    public void The_first_format_that_recognises_the_content_is_chosen_and_noted(string content, string name)
    {
        Assert.Equal(name, _formats.Choose(SourceOf(content)).Name);
        Assert.Equal([new("wind.file", $"mast.txt, read as {name}")], _reading.Assumptions);
    }

    [Fact]
    public void An_unknown_file_is_refused_with_the_formats_that_are_read() =>
        Assert.Equal(
            "mast.txt: wind cannot be read from this kind of file. It takes: a logger's export, a log.",
            Assert.Throws<InputException>(() => _formats.Choose(SourceOf("7"))).Message
        );

    private Source SourceOf(string content)
    {
        var file = InputFile.InMemory("mast.txt", System.Text.Encoding.UTF8.GetBytes(content));
        return new(file, "wind", YamlValue.Map(new YamlLocation(file)), _reading);
    }

    private sealed record SignedFormat(string Name, string Signature) : IFileFormat
    {
        public bool Recognises(InputFile file) => file.StartsWith(Signature);
    }
}
