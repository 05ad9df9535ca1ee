{ Calls the solution. All else is in grader_io, where none of the solution's names can be seen. }
program grader;

uses railroad, grader_io;

begin
  readTest;
  writeAnswer(plan_roller_coaster(entrySpeeds, exitSpeeds));
end.
