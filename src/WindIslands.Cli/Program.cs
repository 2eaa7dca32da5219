using System.CommandLine;

return await new RootCommand("Optimises wind farm layouts.").Parse(args).InvokeAsync();
