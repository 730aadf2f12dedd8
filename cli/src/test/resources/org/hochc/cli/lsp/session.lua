-- What a person does in Neovim. It prints what they see, a line for each step.

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function await(what, found)
  local value
  assert(vim.wait(90000, function()
    value = found()
    return value
  end, 50), "no " .. what .. " came; the diagnostics are " .. vim.inspect(vim.diagnostic.get(0)))
  return value
end

local function ask(method, params)
  local _, response = next(vim.lsp.buf_request_sync(0, method, params, 10000) or {})
  return response and response.result
end

local function session()
  vim.cmd("edit count.ml")
  local failure = await("failure", function() return vim.diagnostic.get(0)[1] end)
  local line = vim.api.nvim_buf_get_lines(0, failure.lnum, failure.lnum + 1, true)[1]
  say(vim.diagnostic.severity[failure.severity], "at", line:sub(failure.col + 1, failure.end_col))
  say(failure.message)

  vim.cmd([[silent %substitute/> n)/>= n)/]])
  await("all-clear", function() return #vim.diagnostic.get(0) == 0 end)
  say("cleared, and still unsaved:", tostring(vim.bo.modified))
  say("mark:", await("mark", function() return vim.lsp.codelens.get(0)[1] end).command.title)

  vim.api.nvim_win_set_cursor(0, { 1, 9 })
  local hover = await("type", function() return ask("textDocument/hover", vim.lsp.util.make_position_params()) end)
  say("hover:", hover.contents.value:match("count : n:int %-> {r:int |"))

  local params = vim.lsp.util.make_range_params()
  params.context = { diagnostics = {} }
  local action = ask("textDocument/codeAction", params)[1]
  say(action.title)
  vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
  vim.cmd("silent write")
end

local fine, fault = pcall(session)
if not fine then
  say(fault)
end
vim.cmd("qall!")
