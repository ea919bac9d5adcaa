-- Mends and proves a spec in Neovim, which is set up by the manual's lines.
-- Usage: nvim --headless --clean -l neovim.lua MANUAL SPEC

local PATIENCE = 5 * 60 * 1000
local manual = table.concat(vim.fn.readfile(arg[1]), "\n")
assert(loadstring(manual:match("```lua\n(.-)```")))()

local messages = {}
vim.lsp.handlers["window/showMessage"] = function(_, params)
  table.insert(messages, params.message)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function await(what, find)
  local found
  vim.wait(PATIENCE, function()
    found = find()
    return found and true or false
  end, 50)
  assert(found, "never saw " .. what .. ": " .. vim.inspect({ text(), vim.diagnostic.get(), messages }))
  print("Neovim shows " .. what .. "\n")
  return found
end

local function diagnostic(part)
  return function()
    return vim.iter(vim.diagnostic.get(0)):find(function(each)
      return each.message:find(part, 1, true)
    end)
  end
end

vim.ui.select = function(items, _, take)
  take(items[1])
end

local function choose(title, at)
  vim.api.nvim_win_set_cursor(0, { at.lnum + 1, at.col })
  vim.lsp.buf.code_action({
    filter = function(action)
      return vim.startswith(action.title, title)
    end,
  })
end

vim.cmd.edit(vim.fn.fnameescape(arg[2]))
local spec = vim.api.nvim_get_current_buf()
local original = text()
local last = vim.fn.line("$")
await("colours", function()
  local token = (vim.lsp.semantic_tokens.get_at_pos(0, 1, 6) or {})[1]
  return token and token.type == "type"
end)

-- Neovim counts bytes, and the protocol UTF-16 units.
local line = "invariant [𝑛é] ∀T. insde(T) ∨ true"
vim.fn.append(last, line)
local typo = await("an error", diagnostic("did you mean `inside`?"))
assert(line:sub(typo.col + 1, typo.end_col) == "insde", vim.inspect(typo))
choose("Change to", typo)
await("the quick fix", function()
  return vim.fn.getline("$") == line:gsub("insde", "inside") and #vim.diagnostic.get(0) == 0
end)
vim.fn.deletebufline(spec, last + 1)

vim.cmd.write()
local failure = await("a failed obligation", diagnostic("{thread0}"))
assert(failure.lnum == last - 1 and failure.severity == vim.diagnostic.severity.ERROR, vim.inspect(failure))

choose("Open the SMT-LIB of invariant-consecution", failure)
await("its query", function()
  return text():find("(check-sat)", 1, true)
end)
vim.cmd.buffer(spec)

choose("Find the proof", failure)
await("an inserted proof", function()
  return vim.startswith(text(), original) and #text() > #original + 10
end)
await("the verdict safe", function()
  return vim.startswith(messages[#messages] or "", "semaphore.pyv: safe") and #vim.diagnostic.get(0) == 0
end)
